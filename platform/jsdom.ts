// Behind each of jsdom's objects, under a symbol, is one that does the work.

import { isObject, type Fields } from './objects.js';

/** Gives the object behind one of jsdom's, and `undefined` for any other value. */
export function jsdomInner<Inner = Fields>(wrapper: unknown): Inner | undefined {
  if (!isObject(wrapper)) return undefined;
  const key = Object.getOwnPropertySymbols(wrapper).find(
    ({ description }) => description === 'impl',
  );
  return key && ((wrapper as Fields)[key] as Inner);
}

/** Makes a FileList that jsdom takes for its own. It has no public way to fill one. */
export function createJsdomFileList(
  document: Document,
  files: readonly unknown[],
): object | undefined {
  const list = Object.assign(document.createElement('input'), { type: 'file' }).files!;
  const inner = jsdomInner(list);
  if (!Array.isArray(inner)) return undefined;
  for (const file of files) inner.push(jsdomInner(file) ?? file);
  return list;
}
