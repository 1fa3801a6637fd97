import { getGlobal, type Fields } from './objects.js';
import { ownBytesOf } from './content-script.js';

/** A polyfill puts a method under this key on a Blob prototype. It returns the blob's bytes. */
export const SYNC_BLOB_READER: unique symbol = /* @__PURE__ */ Symbol.for('typekeep.readBlobSync');

/** The charset `x-user-defined` spells the bytes from 0x80 as the characters from here. */
const HIGH_BYTES_START = 0xf780;

/** Reads text with a character for each byte, in either spelling. Other text gives `undefined`. */
export function fromBinaryString(text: string): Uint8Array<ArrayBuffer> | undefined {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 0xff && (code & ~0x7f) !== HIGH_BYTES_START) return undefined;
    bytes[index] = code;
  }
  return bytes;
}

/** The URLs that Node makes. An emulator's `XMLHttpRequest` would take one for a remote address. */
export const NODE_OBJECT_URL = /^blob:nodedata:/;

function readWithFileReader(blob: Blob): Promise<ArrayBuffer> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as ArrayBuffer);
    reader.onerror = () => reject(reader.error);
    reader.readAsArrayBuffer(blob);
  });
}

/** Reads a blob's bytes. */
export async function readBlob(blob: Blob): Promise<Uint8Array> {
  const hasMethod = typeof blob.arrayBuffer === 'function';
  return ownBytesOf(await (hasMethod ? blob.arrayBuffer() : readWithFileReader(blob)));
}

/** A Blob that is written in JavaScript may hold all its bytes in one view, under a symbol. */
function heldBytes(blob: Blob): Uint8Array | undefined {
  const views = Object.getOwnPropertySymbols(blob)
    .map((key) => (blob as unknown as Fields)[key])
    .filter((field) => ArrayBuffer.isView(field));
  const [view] = views;
  if (views.length !== 1 || view.byteLength !== blob.size) return undefined;
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

function request(blob: Blob): Uint8Array | undefined {
  const url = URL.createObjectURL(blob);
  try {
    if (NODE_OBJECT_URL.test(url)) return undefined;
    const xhr = new XMLHttpRequest();
    // Before `open`, because typeson-registry's polyfill hooks in here.
    xhr.overrideMimeType('text/plain; charset=x-user-defined');
    xhr.open('GET', url, false);
    xhr.send();
    const bytes = fromBinaryString(xhr.responseText);
    return bytes?.length === blob.size ? bytes : undefined;
  } finally {
    URL.revokeObjectURL?.(url);
  }
}

/** Reads a blob's bytes at once. Gives `undefined` where the runtime has no way to. */
export function readBlobSync(blob: Blob): Uint8Array | undefined {
  const read = (blob as unknown as Fields)[SYNC_BLOB_READER];
  if (typeof read === 'function') return read.call(blob) as Uint8Array | undefined;
  const held = heldBytes(blob);
  if (held) return held;
  const Reader =
    getGlobal<new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer }>('FileReaderSync');
  if (Reader) return new Uint8Array(new Reader().readAsArrayBuffer(blob));
  if (!getGlobal('XMLHttpRequest')) return undefined;
  try {
    // Bytes that start like a byte-order mark overrule the charset, unless another goes first.
    const bytes = request(blob) ?? request(new Blob(['.', blob]))?.subarray(1);
    return bytes?.length === blob.size ? bytes : undefined;
  } catch {
    // jsdom has no object URLs, and a content security policy can forbid them.
    return undefined;
  }
}
