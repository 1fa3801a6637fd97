import { structuredClone as shim } from '../../../clone/index.js';
import type { Cloned, StructuredCloneable } from '../../../clone/index.js';
import { a, holds, type Same } from './expect.js';

type Hosts = [
  File,
  Blob,
  FileList,
  DOMException,
  CryptoKey,
  ImageData,
  DOMRect,
  DOMMatrixReadOnly,
  MessagePort,
  ReadableStream<string>,
];
shim(a<Hosts>());
holds<Same<Cloned<Hosts>, Hosts>>();
holds<Same<Cloned<File & { path: string }>, File>>();
shim(1, a<StructuredSerializeOptions>());
export const files: StructuredCloneable = { files: [a<File>()] };

// @ts-expect-error an element
shim({ deep: [document.createElement('div')] });
// @ts-expect-error a text node
shim(new Map([[1, a<Text>()]]));
// @ts-expect-error a window
shim(window);
// @ts-expect-error a URL
shim({ url: a<URL>() });
// @ts-expect-error an element
export const element: StructuredCloneable = a<HTMLElement>();
