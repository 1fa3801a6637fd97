import { isArrayBuffer } from '../../platform/brands.js';
import { TypesonError } from '../errors.js';

/** The text of a document, or its bytes. */
export type TextInput = string | ArrayBuffer | ArrayBufferView;

/** JSON starts with an ASCII character, so a zero byte tells UTF-16 as surely as a mark does. */
function encodingOf([first, second, third, fourth]: Uint8Array): string {
  const isLittleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  if (isLittleEndian) return third === 0 && fourth === 0 ? 'UTF-32' : 'UTF-16LE';
  if (first === 0) return second === 0 ? 'UTF-32' : 'UTF-16BE';
  return first === 0xfe && second === 0xff ? 'UTF-16BE' : 'UTF-8';
}

function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (typeof TextDecoder !== 'function') {
    throw new TypesonError('MISSING_GLOBAL', 'This runtime has no TextDecoder. Pass a string.');
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    const problem = encoding === 'UTF-32' ? 'UTF-32' : `not valid ${encoding}`;
    const message = `The bytes are ${problem} text. Save the document as UTF-8.`;
    throw new TypesonError('BAD_TEXT', message, { cause });
  }
}

/** Gives the text without a byte-order mark. Other values become strings, as in `JSON.parse`. */
export function readText(input: TextInput): string {
  if (typeof input === 'string') return input.charCodeAt(0) === 0xfeff ? input.slice(1) : input;
  if (ArrayBuffer.isView(input)) {
    return decode(new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
  }
  return isArrayBuffer(input) ? decode(new Uint8Array(input)) : readText(String(input));
}
