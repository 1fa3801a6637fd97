// Uint8Array and Node's Buffer. The first view on a buffer holds all its bytes as base64, and
// later views refer to that view as their `source`.
import { SMALLEST_POOL } from './limits.js';
import { check, type Type } from './type.js';
import { refuse } from './typeson-error.js';
import { globalClass, isInstance, isString, tagOf } from './values.js';

function toBase64(buffer: ArrayBuffer): string {
  let text = '';
  for (const byte of new Uint8Array(buffer)) text += String.fromCharCode(byte);
  return btoa(text);
}

export const bytesType: Type = {
  name: 'uint8array',
  // Memory that can grow, or is shared between threads, is left to the full import.
  test: (value, tag) =>
    tag === 'Uint8Array' && tagOf(value.buffer) === 'ArrayBuffer' && !value.buffer.resizable,

  replace(view: Uint8Array<ArrayBuffer>, state) {
    const source = state.seen.get(view.buffer);
    const nodeBuffer = isInstance(view, 'Buffer');
    const size = view.buffer.byteLength;
    const isPooled = nodeBuffer && !source && size >= SMALLEST_POOL && size > view.length;
    const { buffer, byteOffset, length } = isPooled ? new Uint8Array(view) : view;
    if (source) return { source, byteOffset, length, nodeBuffer };
    state.seen.set(buffer, view);
    return { encoded: toBase64(buffer), byteOffset, length, nodeBuffer };
  },

  revive({ encoded, source, byteOffset, length, nodeBuffer, resizable, shared, partOf }, state) {
    if (resizable || shared || partOf) refuse('UNSUPPORTED_VALUE', 'this buffer', state.path);
    const first = isString(encoded)
      ? Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0))
      : state.resolve(source);
    check(ArrayBuffer.isView(first) && [byteOffset, length].every(Number.isInteger), state);
    const view = new Uint8Array(first.buffer, byteOffset, length);
    const Class = (nodeBuffer && globalClass('Buffer')) || Uint8Array;
    return Object.setPrototypeOf(view, Class.prototype);
  },
};
