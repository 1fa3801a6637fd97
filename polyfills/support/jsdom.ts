// All that the polyfills know of jsdom's insides: behind each of its objects, under a symbol, is
// one that does the work. jsdom has no public way to read a Blob at once or to fill a FileList.

import { isObject, type Fields } from '../../platform/objects.js';

function innerOf(wrapper: unknown): Fields | undefined {
  if (!isObject(wrapper)) return undefined;
  const key = Object.getOwnPropertySymbols(wrapper).find(
    ({ description }) => description === 'impl',
  );
  return key && ((wrapper as Fields)[key] as Fields);
}

export function isJsdomObject(value: unknown): boolean {
  return innerOf(value) !== undefined;
}

/** Gives the memory of a jsdom Blob, which must not be changed. */
export function jsdomBlobBytes(blob: unknown): Uint8Array | undefined {
  const inner = innerOf(blob);
  // Older releases use the second name.
  const bytes = inner?._bytes ?? inner?._buffer;
  return ArrayBuffer.isView(bytes) ? (bytes as Uint8Array) : undefined;
}

/** Makes a FileList that jsdom takes for its own, as in `input.files = list`. */
export function createJsdomFileList(document: Document, files: readonly unknown[]): object {
  const list = Object.assign(document.createElement('input'), { type: 'file' }).files!;
  const inner = innerOf(list) as unknown as unknown[];
  for (const file of files) inner.push(innerOf(file) ?? file);
  return list;
}
