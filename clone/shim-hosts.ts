// The shim's copies of web objects. Node's native function knows nothing of jsdom's, and Node 20's
// turns a File into a Blob and a DOMException into `{}`, so those are rebuilt here.

import { survives } from '../platform/brands.js';
import { defineOwn, hasOwn, toStringTag, type Fields } from '../platform/objects.js';
import type { Class, Realm } from './realm.js';
import { copyStack } from './shim-builtins.js';

/** Finds the class with a given tag that a value descends from, in the value's own realm. */
function interfaceOf(value: object, name: string): Class | undefined {
  for (let link = value; (link = Object.getPrototypeOf(link));) {
    if (hasOwn(link, Symbol.toStringTag) && toStringTag(link) === name)
      return link.constructor as Class;
  }
}

function copyNatively(source: object, { native }: Realm): object | undefined {
  let copy: unknown;
  survives(() => (copy = native?.(source)), source);
  // Node makes `{}` of a host object that it does not know.
  return copy === undefined || toStringTag(copy) === 'Object' ? undefined : (copy as object);
}

function copyBlob(source: File, realm: Realm): object | undefined {
  // No constructor can set this.
  if (source.webkitRelativePath) return copyNatively(source, realm);
  const isFile = interfaceOf(source, 'File') !== undefined;
  const name = isFile ? 'File' : 'Blob';
  // Node and jsdom would each take the other's Blob for the text "[object Blob]".
  const Builtin = [realm.get<Class | undefined>(name), interfaceOf(source, name)].find(
    (Candidate) => survives((blob) => Reflect.get(Candidate!.prototype, 'size', blob) + 0, source),
  );
  if (!Builtin) return undefined;
  const read = (key: string): unknown => Reflect.get(Builtin.prototype, key, source);
  return isFile
    ? new Builtin([source], read('name'), {
        type: read('type'),
        lastModified: read('lastModified'),
      })
    : new Builtin([source], { type: read('type') });
}

/** jsdom's FileList is a Proxy, and the only one that may be cloned. */
export function isFileList(proxy: object): boolean {
  try {
    return interfaceOf(proxy, 'FileList') !== undefined;
  } catch {
    // It has been revoked.
    return false;
  }
}

/** Gives the object that does the work behind one of jsdom's. */
function jsdomInner<Inner>(wrapper: object | undefined): Inner | undefined {
  const key = Object.getOwnPropertySymbols(wrapper ?? {}).find(
    ({ description }) => description === 'impl',
  );
  return key && ((wrapper as Fields)[key] as Inner);
}

/** jsdom has no public way to fill a FileList. */
function createJsdomFileList(files: File[], realm: Realm): FileList | undefined {
  const document =
    jsdomInner<{ _globalObject?: Window }>(files[0])?._globalObject?.document ??
    realm.get<Document | undefined>('document');
  if (!document || !files.every(jsdomInner)) return undefined;
  const list = Object.assign(document.createElement('input'), { type: 'file' }).files!;
  const inner = jsdomInner(list);
  if (!Array.isArray(inner)) return undefined;
  for (const file of files) inner.push(jsdomInner(file));
  return list;
}

function copyFileList(source: FileList, realm: Realm, copyChild: (file: File) => unknown): object {
  const files = Array.from(source, (file) => copyChild(file) as File);
  if (realm.get('DataTransfer')) {
    const holder = realm.create<DataTransfer>('DataTransfer');
    for (const file of files) holder.items.add(file);
    return holder.files;
  }
  const real = createJsdomFileList(files, realm) ?? copyNatively(source, realm);
  if (real) return real;
  // The source is a stand-in, as test libraries make them, and so is its copy.
  const list: object = Object.setPrototypeOf({ ...files }, Object.getPrototypeOf(source));
  defineOwn(list, 'length', files.length, false);
  defineOwn(list, 'item', (index: number) => files[index] ?? null, false);
  defineOwn(list, Symbol.iterator, () => files.values(), false);
  return list;
}

/** Copies what jsdom or a polyfill implements, and the native function therefore cannot. */
function rebuild(source: object, copyChild: (child: object) => unknown): object | undefined {
  const name = toStringTag(source);
  const Builtin = interfaceOf(source, name);
  if (!Builtin) return undefined;
  if (name === 'ImageData') {
    const { data, width, height, colorSpace } = source as ImageData;
    const pixels = copyChild(data);
    // Pixels that wait to be transferred have no copy yet.
    return new Builtin(pixels === data ? data.slice() : pixels, width, height, { colorSpace });
  }
  const shape = /^DOM(Point|Rect|Quad|Matrix)(ReadOnly)?$/.exec(name)?.[1];
  type Factories = Record<string, ((source: object) => object) | undefined>;
  return shape ? (Builtin as unknown as Factories)[`from${shape}`]?.(source) : undefined;
}

/** Copies a host object, or gives `undefined` where it cannot be cloned. */
export function copyHostObject(
  source: object,
  kind: string,
  realm: Realm,
  copyChild: (child: object) => unknown,
): object | undefined {
  if (kind === 'Blob') return copyBlob(source as File, realm);
  if (kind === 'SharedArrayBuffer') {
    const twin = copyNatively(source, realm);
    return twin && realm.adopt(twin, kind);
  }
  if (kind === 'FileList') return copyFileList(source as FileList, realm, copyChild);
  if (kind === 'DOMException') {
    const exception = source as DOMException;
    // A derived interface, such as QuotaExceededError, has fields that only the platform can set.
    const derived = toStringTag(source) === kind ? undefined : copyNatively(source, realm);
    if (derived && toStringTag(derived) === toStringTag(source)) return derived;
    const Exception = realm.get<Class | undefined>(kind) ?? interfaceOf(source, kind)!;
    return copyStack(exception, new Exception(exception.message, exception.name) as Error);
  }
  return copyNatively(source, realm) ?? rebuild(source, copyChild);
}
