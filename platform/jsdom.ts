// Behind each of jsdom's objects is an inner one that does the work. Two things have no public way
// and need it: reading a Blob synchronously, and filling a FileList.

import { getGlobal, isObject, type Fields } from './objects.js';

type Unwrap = (wrapper: object) => unknown;
type ModuleCache = Record<string, { exports: unknown } | undefined>;

interface NodeProcess {
  execPath: string;
  getBuiltinModule?(name: 'module'): {
    _cache?: ModuleCache;
    createRequire(path: string): { cache?: ModuleCache };
  };
}

/** Each loaded copy of jsdom has a function of its own, which knows only that copy's objects. */
const unwrappers = /* @__PURE__ */ new Set<Unwrap>();
const searchedPrototypes = /* @__PURE__ */ new WeakSet<object>();

/**
 * Looks for jsdom's `implForWrapper` among the loaded modules. Importing it would not do: its file
 * moves between releases, and inside Jest an import gives another copy than the window's.
 */
function collectUnwrappers(): void {
  const process = getGlobal<NodeProcess>('process');
  const Module = process?.getBuiltinModule?.('module');
  if (!process || !Module) return;
  // The two differ in Jest, which keeps the modules of a test apart from Node's.
  for (const cache of [Module._cache, Module.createRequire(process.execPath).cache]) {
    for (const path in cache) {
      // Other modules are not touched, since their exports may be lazy.
      if (!/\b(generated|idl)\b/.test(path)) continue;
      const unwrap = (cache[path]?.exports as Fields | undefined)?.implForWrapper;
      if (typeof unwrap === 'function') unwrappers.add(unwrap as Unwrap);
    }
  }
}

/** Gives the object behind one of jsdom's, and `undefined` for any other value. */
export function jsdomInner<Inner = Fields>(wrapper: unknown): Inner | undefined {
  if (!isObject(wrapper)) return undefined;
  // Up to jsdom 30.0 it is under a symbol. Later it is in a private field.
  const key = Object.getOwnPropertySymbols(wrapper).find(
    ({ description }) => description === 'impl',
  );
  if (key) return (wrapper as Fields)[key] as Inner;
  // A jsdom is loaded before its classes exist, so one search for each class is enough.
  const prototype = Object.getPrototypeOf(wrapper) as object | null;
  if (prototype && !searchedPrototypes.has(prototype)) {
    searchedPrototypes.add(prototype);
    collectUnwrappers();
  }
  return Array.from(unwrappers, (unwrap) => unwrap(wrapper)).find(isObject) as Inner | undefined;
}

/** Makes a FileList that jsdom takes for its own, or gives `undefined` if it cannot be filled. */
export function createJsdomFileList(
  document: Document,
  files: readonly unknown[],
): object | undefined {
  const list = Object.assign(document.createElement('input'), { type: 'file' }).files;
  const inner = jsdomInner(list);
  if (Array.isArray(inner)) for (const file of files) inner.push(jsdomInner(file) ?? file);
  return list?.length === files.length ? list : undefined;
}
