import { survives, typedArrayName } from './brands.js';

/** The bytes in one element of a view. */
export function elementSize(view: ArrayBufferView): number {
  return (view as Uint8Array).BYTES_PER_ELEMENT ?? 1;
}

/** Tells whether a buffer can change its length: resizable, or shared and growable. */
export function isResizable(buffer: ArrayBufferLike): boolean {
  return (buffer as ArrayBuffer).resizable || (buffer as SharedArrayBuffer).growable || false;
}

/** Tells whether a buffer was transferred away. Node 20 has no `detached` to ask. */
export function isDetached(buffer: ArrayBufferLike): boolean {
  return buffer.byteLength === 0 && !survives(() => new Uint8Array(buffer), buffer);
}

/** Tells whether a view's buffer is detached, or has shrunk below the view's window. */
export function isOutOfBounds(view: ArrayBufferView): boolean {
  // A DataView then throws for its length. A typed array says 0, and only its methods throw.
  return !survives(
    () => view.byteLength || !typedArrayName(view) || Int8Array.prototype.values.call(view),
    view,
  );
}

/**
 * Tells whether a view that is in bounds follows the length of its buffer. No property says so,
 * so the buffer is resized for a moment, and its length and bytes are put back.
 */
export function tracksLength(view: ArrayBufferView): boolean {
  const buffer = view.buffer as ArrayBuffer;
  if (!isResizable(buffer)) return false;
  const { byteLength } = view;
  const size = buffer.byteLength;
  const end = view.byteOffset + byteLength;
  const grownEnd = end + elementSize(view);
  if (grownEnd <= size) return false;
  // Shared memory cannot shrink back, so a view that reaches its end is taken to track it.
  if (!buffer.resizable) return true;
  if (grownEnd <= buffer.maxByteLength) {
    buffer.resize(grownEnd);
    const grew = view.byteLength > byteLength;
    buffer.resize(size);
    return grew;
  }
  if (!byteLength) return false;
  const tail = new Uint8Array(buffer).slice(end - 1);
  buffer.resize(end - 1);
  const followed = !isOutOfBounds(view);
  buffer.resize(size);
  new Uint8Array(buffer).set(tail, end - 1);
  return followed;
}

/** Tells whether a value is a Node `Buffer`, of any realm, without needing the global. */
export function isNodeBuffer(value: object): value is Uint8Array {
  type Class = { isBuffer?(value: unknown): boolean } | undefined;
  return !!(value.constructor as Class)?.isBuffer?.(value);
}
