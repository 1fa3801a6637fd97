// Each direction takes the quickest way that the runtime has: the language's own, Node's, or atob.
import { getGlobal } from './objects.js';

interface NodeBufferClass {
  byteLength(text: string): number;
  from(
    buffer: ArrayBufferLike,
    offset: number,
    length: number,
  ): { toString(encoding: 'base64'): string; write(text: string, encoding: 'base64'): number };
}

/** Few enough to be the arguments of one call. */
const CHUNK_SIZE = 8192;

/** Spells each byte as the character of that code. */
export function toBinaryString(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += CHUNK_SIZE) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + CHUNK_SIZE));
  }
  return text;
}

export function toBase64(bytes: Uint8Array): string {
  if (typeof bytes.toBase64 === 'function') return bytes.toBase64();
  const buffer = getGlobal<NodeBufferClass>('Buffer')?.from(
    bytes.buffer,
    bytes.byteOffset,
    bytes.length,
  );
  return buffer ? buffer.toString('base64') : btoa(toBinaryString(bytes));
}

/** The number of bytes in padded base64 text. It is no whole number if the length is wrong. */
export function base64ByteLength(text: string): number {
  return (text.length / 4) * 3 - (text.endsWith('==') ? 2 : text.endsWith('=') ? 1 : 0);
}

/**
 * Decodes into exactly {@link base64ByteLength} bytes, and tells whether the text was base64.
 * Decoders skip what they do not like, which shows as too few bytes.
 */
export function decodeBase64Into(bytes: Uint8Array, text: string): boolean {
  const NodeBuffer = getGlobal<NodeBufferClass>('Buffer');
  try {
    if (typeof bytes.setFromBase64 === 'function') {
      const { read, written } = bytes.setFromBase64(text);
      return read === text.length && written === bytes.length;
    }
    if (NodeBuffer) {
      // Node also takes the URL alphabet, and the low byte of any character.
      if (text.includes('-') || text.includes('_') || NodeBuffer.byteLength(text) !== text.length)
        return false;
      const target = NodeBuffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
      return target.write(text, 'base64') === bytes.length;
    }
    const binary = atob(text);
    for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
    return binary.length === bytes.length;
  } catch {
    return false;
  }
}
