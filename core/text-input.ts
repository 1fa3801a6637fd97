import { isArrayBuffer, isSharedArrayBuffer } from '../platform/brands.js';
import { locate, TypesonError } from './errors.js';

/** The text of a document, or its bytes. */
export type TextInput = string | ArrayBuffer | ArrayBufferView;

/** JSON starts with an ASCII character, so a zero byte tells UTF-16 as surely as a mark does. */
function encodingOf([first, second, third, fourth]: Uint8Array): string {
  const isLittleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  if (isLittleEndian) return third === 0 && fourth === 0 ? 'UTF-32' : 'UTF-16LE';
  if (first === 0) return second === 0 ? 'UTF-32' : 'UTF-16BE';
  return first === 0xfe && second === 0xff ? 'UTF-16BE' : 'UTF-8';
}

function badText(problem: string, options?: { cause: unknown }): TypesonError {
  const message = `The bytes are ${problem} text. Save the document as UTF-8.`;
  return new TypesonError('BAD_TEXT', message, options);
}

function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (typeof TextDecoder !== 'function') {
    throw new TypesonError('MISSING_GLOBAL', 'This runtime has no TextDecoder. Pass a string.');
  }
  if (encoding === 'UTF-32') throw badText(encoding);
  // Browsers decode no shared memory.
  const own = isSharedArrayBuffer(bytes.buffer) ? bytes.slice() : bytes;
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(own);
  } catch (cause) {
    // Any other failure, such as a text too long for a string, is not the fault of the bytes.
    if ((cause as Error).name !== 'TypeError') throw locate(cause, () => '');
    throw badText(`not valid ${encoding}`, { cause });
  }
}

/** Gives the text without a byte-order mark. Other values become strings, as in `JSON.parse`. */
export function toJsonText(input: TextInput): string {
  if (typeof input === 'string') return input.charCodeAt(0) === 0xfeff ? input.slice(1) : input;
  if (ArrayBuffer.isView(input)) {
    return decode(new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
  }
  const isBuffer = isArrayBuffer(input) || isSharedArrayBuffer(input);
  if (isBuffer) return decode(new Uint8Array(input as ArrayBuffer));
  const text = String(input);
  if (text !== '[object Object]') return toJsonText(text);
  throw new SyntaxError('An object is not JSON text. To read a tree, use deserialize or revive.');
}
