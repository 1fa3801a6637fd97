import { survives, typedArrayName } from './brands.js';
import { defineOwn, hasOwn } from './objects.js';
import { isPageObject } from './content-script.js';

/** The class of a typed array, or DataView. */
export interface ViewClass {
  new (buffer: ArrayBufferLike, byteOffset?: number, length?: number): ArrayBufferView;
  BYTES_PER_ELEMENT?: number;
}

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
 * Asks `subarray` whether a typed array tracks its buffer: then it passes no length to the class
 * of its result. For the moment of the call, an own `constructor` of the array names that class.
 */
function passesNoLength(view: ArrayBufferView): boolean {
  let given: unknown;
  function Species(_buffer: unknown, _offset: unknown, length: unknown): object {
    given = length;
    return view;
  }
  defineOwn(view, 'constructor', { [Symbol.species]: Species });
  Int8Array.prototype.subarray.call(view);
  delete (view as { constructor?: unknown }).constructor;
  return given === undefined;
}

/**
 * Nothing tells whether a DataView tracks its buffer, except what it does when that is resized.
 * Length and bytes are put back before any other code runs.
 */
function followsResize(view: ArrayBufferView): boolean {
  const { byteLength } = view;
  const buffer = view.buffer as ArrayBuffer;
  const size = buffer.byteLength;
  const end = view.byteOffset + byteLength;
  const grownEnd = end + elementSize(view);
  if (grownEnd <= size) return false;
  const trialSize = grownEnd <= buffer.maxByteLength ? grownEnd : byteLength ? end - 1 : size;
  // In a content script, a typed array's own methods fail on a buffer of the page.
  const bytes = new Uint8Array(buffer);
  const tail: number[] = Array.prototype.slice.call(bytes, trialSize);
  const { resize } = ArrayBuffer.prototype;
  // Shared memory and WebAssembly's refuse, and stay as they are. The view reaches their end, so
  // it is taken to track them.
  if (!survives(() => resize.call(buffer, trialSize), buffer)) return true;
  const follows = !isOutOfBounds(view) && view.byteLength !== byteLength;
  resize.call(buffer, size);
  tail.forEach((byte, at) => (bytes[trialSize + at] = byte));
  return follows;
}

/** Tells whether a view that is in bounds follows the length of its buffer. No property says so. */
export function tracksLength(view: ArrayBufferView): boolean {
  if (!isResizable(view.buffer)) return false;
  const canAsk =
    typedArrayName(view) &&
    Object.isExtensible(view) &&
    !hasOwn(view, 'constructor') &&
    !isPageObject(view);
  return canAsk ? passesNoLength(view) : followsResize(view);
}

/**
 * Makes a view on a buffer of our own. Without a `length` it tracks the buffer, which Node 20
 * allows only while that holds whole elements. So the buffer is cut to such a length meanwhile.
 */
export function createView(
  View: ViewClass,
  buffer: ArrayBufferLike,
  byteOffset: number,
  length: number | undefined,
): ArrayBufferView {
  const create = (count?: number): ArrayBufferView => new View(buffer, byteOffset, count);
  if (length !== undefined || survives(() => create(), buffer)) return create(length);
  const size = buffer.byteLength;
  const wholeSize = size - (size % View.BYTES_PER_ELEMENT!);
  // Shared memory cannot be cut, so there Node 20 can only make a view of today's length.
  if (!('resize' in buffer)) return create((wholeSize - byteOffset) / View.BYTES_PER_ELEMENT!);
  const tail = new Uint8Array(buffer).slice(wholeSize);
  buffer.resize(wholeSize);
  const view = create();
  buffer.resize(size);
  new Uint8Array(buffer).set(tail, wholeSize);
  return view;
}

/** Tells whether a value is a Node `Buffer`, of any realm, without needing the global. */
export function isNodeBuffer(value: object): value is Uint8Array {
  type Class = { isBuffer?(value: unknown): boolean } | undefined;
  return !!(value.constructor as Class)?.isBuffer?.(value);
}
