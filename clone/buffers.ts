import { isResizable } from '../platform/views.js';

/** Copies a buffer's bytes, and its room to grow, into a new one. Throws if it is detached. */
export function copyBuffer(source: ArrayBuffer, Buffer: ArrayBufferConstructor): ArrayBuffer {
  const bytes = new Uint8Array(source);
  const copy = new Buffer(bytes.length, isResizable(source) ? source : undefined);
  new Uint8Array(copy).set(bytes);
  return copy;
}
