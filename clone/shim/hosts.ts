// The shim's copies of web objects. Node's native function knows nothing of jsdom's, and Node 20's
// turns a File into a Blob and a DOMException into `{}`, so those are rebuilt here.

import { survives, typedArrayName } from '../../platform/brands.js';
import { createJsdomFileList, jsdomInner } from '../../platform/jsdom.js';
import { hostClassOf, interfaceNameOf } from '../../platform/host-classes.js';
import { isFileTaggedAsBlob, kindOf } from '../../platform/kind.js';
import { defineOwn, hasOwn, isObject, toStringTag, type Fields } from '../../platform/objects.js';
import { copiesItself, COPY } from '../../platform/self-copy.js';
import type { CopyChild } from '../deep/contents.js';
import type { Class, Realm } from './realm.js';
import { copyStack } from './builtins.js';
import { createFileList } from '../../platform/file-list.js';
import {
  MATRIX_KEYS_2D,
  MATRIX_KEYS_3D,
  POINT_KEYS,
  QUAD_KEYS,
  RECT_KEYS,
} from '../../platform/geometry.js';
import { createImageData } from '../../platform/image-data.js';

/** Finds the class of a given name that a value descends from, in the value's own realm. */
function interfaceOf(value: object, name: string): Class | undefined {
  for (let link = value; (link = Object.getPrototypeOf(link));) {
    const linkName = hostClassOf(link) ?? (hasOwn(link, Symbol.toStringTag) && toStringTag(link));
    if (linkName === name) return link.constructor as Class;
  }
}

/** As {@link interfaceOf}, but prefers the realm's global where that extends the class. */
function visibleClassOf(value: object, name: string, realm: Realm): Class | undefined {
  const Own = interfaceOf(value, name);
  const Global = realm.get<Class | undefined>(name);
  return Own && Object.prototype.isPrototypeOf.call(Own, Global!) ? Global : Own;
}

function copyNatively(source: object, { native }: Realm): object | undefined {
  let copy: unknown;
  survives(() => (copy = native?.(source)), source);
  // Node makes `{}` of a host object that it does not know.
  return isObject(copy) && kindOf(copy) !== 'Object' ? copy : undefined;
}

function copyBlob(source: File, realm: Realm): object | undefined {
  // No constructor can set this.
  if (source.webkitRelativePath) return copyNatively(source, realm);
  const isFile = interfaceOf(source, 'File') !== undefined || isFileTaggedAsBlob(source);
  const name = isFile ? 'File' : 'Blob';
  // Node and jsdom would each take the other's Blob for the text "[object Blob]".
  const Builtin = [realm.get<Class | undefined>(name), interfaceOf(source, name)].find(
    (Candidate) => survives((blob) => Reflect.get(Candidate!.prototype, 'size', blob) + 0, source),
  );
  if (!Builtin) return undefined;
  // A subclass can override the getters, and an emulator has fields in their place.
  const read = (key: keyof File): unknown =>
    key in Builtin.prototype ? Reflect.get(Builtin.prototype, key, source) : source[key];
  const type = read('type');
  const lastModified = isFile && read('lastModified');
  const copy = isFile
    ? new Builtin([source], read('name'), { type, lastModified })
    : new Builtin([source], { type });
  // happy-dom takes a time of 0 for none.
  if (isFile && hasOwn(copy, 'lastModified')) defineOwn(copy, 'lastModified', lastModified);
  // An imitation may not take its own kind as a part.
  return Reflect.get(Builtin.prototype, 'size', copy) === read('size') ? copy : undefined;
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

/** Makes the list in the window that its files belong to. */
function listInJsdom(files: File[], realm: Realm): object | undefined {
  const document =
    jsdomInner<{ _globalObject?: Window }>(files[0])?._globalObject?.document ??
    realm.get<Document | undefined>('document');
  return document && files.every(jsdomInner) ? createJsdomFileList(document, files) : undefined;
}

function copyFileList(source: FileList, realm: Realm, copyChild: CopyChild): object | undefined {
  if (copiesItself(source)) return source[COPY](copyChild);
  const files = Array.from(source, (file) => copyChild(file));
  const real =
    listInJsdom(files, realm) ??
    createFileList(files, (name) => realm.get(name)) ??
    copyNatively(source, realm);
  if (real) return real;
  // The source is a stand-in, as test libraries make them, and so is its copy.
  const list: object = Object.setPrototypeOf({ ...files }, Object.getPrototypeOf(source));
  defineOwn(list, 'length', files.length, false);
  defineOwn(list, 'item', (index: number) => files[index] ?? null, false);
  defineOwn(list, Symbol.iterator, () => files.values(), false);
  return list;
}

function rebuildImageData(
  source: ImageData,
  realm: Realm,
  copyChild: CopyChild,
): object | undefined {
  const Builtin = visibleClassOf(source, 'ImageData', realm);
  const { data, width, height } = source;
  if (!Builtin || !data?.length) return undefined;
  // A polyfilled Float16Array is no view, and pixels that wait to be transferred have no copy yet.
  const pixels = typedArrayName(data) ? copyChild(data) : data;
  const own = pixels === data ? data.slice() : pixels;
  return createImageData(Builtin as typeof ImageData, own, width, height, source);
}

/** The arguments that make each shape again. A matrix takes its numbers as one list. */
function argumentsOf(source: Fields, shape: string): unknown[] {
  const read = (keys: readonly string[]): unknown[] => keys.map((key) => source[key]);
  if (shape === 'Matrix') return [read(source.is2D ? MATRIX_KEYS_2D : MATRIX_KEYS_3D)];
  return read(shape === 'Point' ? POINT_KEYS : shape === 'Rect' ? RECT_KEYS : QUAD_KEYS);
}

/** Copies the geometry of an emulator, or of another polyfill. */
function rebuildShape(source: object, realm: Realm): object | undefined {
  const name = interfaceNameOf(Object.getPrototypeOf(source)) ?? '';
  const shape = /^DOM(Point|Rect|Quad|Matrix)(ReadOnly)?$/.exec(name)?.[1];
  const Shape = shape && visibleClassOf(source, name, realm);
  let copy: object | undefined;
  // The getters throw on an object that only inherits from the prototype.
  if (Shape) survives(() => (copy = new Shape(...argumentsOf(source as Fields, shape))), source);
  return copy;
}

/** Gives `undefined` for another exception, also for a plain DOMException of that name. */
function rebuildQuotaError(source: DOMException, realm: Realm): Error | undefined {
  let owner: object | null = source;
  do owner = Object.getPrototypeOf(owner);
  while (owner && !hasOwn(owner, 'quota'));
  if (!owner || source.name !== 'QuotaExceededError') return undefined;
  const Exception = realm.get<Class | undefined>(source.name) ?? (owner.constructor as Class);
  // Constructors take `null` for 0, and Node's refuses `undefined`.
  const amounts = ['quota', 'requested']
    .map((key) => [key, Reflect.get(owner, key, source)])
    .filter(([, amount]) => amount != null);
  return copyStack(source, new Exception(source.message, Object.fromEntries(amounts)) as Error);
}

function copyException(source: DOMException, realm: Realm): object | undefined {
  const quotaError = rebuildQuotaError(source, realm);
  if (quotaError) return quotaError;
  if (interfaceNameOf(Object.getPrototypeOf(source)) !== 'DOMException') {
    // A derived interface, such as RTCError, has fields that only the platform can copy.
    const copy = copyNatively(source, realm);
    return copy && kindOf(copy) === 'DOMException' ? copy : undefined;
  }
  const Exception =
    realm.get<Class | undefined>('DOMException') ?? interfaceOf(source, 'DOMException')!;
  return copyStack(source, new Exception(source.message, source.name) as Error);
}

/** Copies a host object, or gives `undefined` where it cannot be cloned. */
export function copyHostObject(
  source: object,
  kind: string,
  realm: Realm,
  copyChild: CopyChild,
): object | undefined {
  if (kind === 'Blob' || kind === 'File') return copyBlob(source as File, realm);
  if (kind === 'SharedArrayBuffer') {
    const twin = copyNatively(source, realm);
    return twin && realm.adopt(twin, kind);
  }
  if (kind === 'FileList') return copyFileList(source as FileList, realm, copyChild);
  if (kind === 'ImageData') {
    return copyNatively(source, realm) ?? rebuildImageData(source as ImageData, realm, copyChild);
  }
  if (copiesItself(source)) return source[COPY](copyChild);
  if (kind === 'DOMException') return copyException(source as DOMException, realm);
  return copyNatively(source, realm) ?? rebuildShape(source, realm);
}
