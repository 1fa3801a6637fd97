import { defineBuiltin } from '../../core/define-type.js';
import { valueError } from '../../core/errors.js';
import type { Spec, StateObject } from '../../core/spec.js';
import { typedArrayName } from '../../platform/brands.js';
import type { Fields } from '../../platform/objects.js';
import {
  createView,
  elementSize,
  isNodeBuffer,
  isOutOfBounds,
  isResizable,
  tracksLength,
  type ViewClass,
} from '../../platform/views.js';
import { BYTES_HINTS } from './hints.js';
import { isWritten, readBuffer, writeBuffer } from './buffer-table.js';
import { noteSlice, offsetOf } from './slices.js';
import { check, construct, fieldsOf, isCount, requireGlobal } from '../../core/payload.js';

export type { ViewClass };

/** Float16Array is always listed, so that a runtime without it can say what it lacks. */
export const TYPED_ARRAY_NAMES = [
  'Int8Array',
  'Uint8Array',
  'Uint8ClampedArray',
  'Int16Array',
  'Uint16Array',
  'Int32Array',
  'Uint32Array',
  'Float32Array',
  'Float64Array',
  'BigInt64Array',
  'BigUint64Array',
  'Float16Array',
];

/** Node cuts Buffers out of pools and slabs of this size and more, which hold others' data. */
const SMALLEST_POOL = 8192;

function isPooled(view: ArrayBufferView): boolean {
  const size = view.buffer.byteLength;
  return size > view.byteLength && size >= SMALLEST_POOL && isNodeBuffer(view);
}

export function writeView(view: ArrayBufferView, lengthField: string, state: StateObject): Fields {
  if (isOutOfBounds(view)) {
    throw valueError('UNSUPPORTED_VALUE', 'The buffer of the view is detached, or has shrunk.');
  }
  const window =
    isPooled(view) && !isWritten(view.buffer, state) ? new Uint8Array(view as Uint8Array) : view;
  const payload = writeBuffer(window.buffer, view, 'encoded', state);
  if (window !== view) noteSlice(view, payload, state);
  payload.byteOffset = window.byteOffset;
  payload[lengthField] = window.byteLength / elementSize(window);
  if (tracksLength(window)) payload.tracksLength = true;
  return payload;
}

export function readView(
  name: string,
  given: unknown,
  lengthField: string,
  state: StateObject,
): ArrayBufferView {
  const View = requireGlobal<ViewClass>(name);
  const expected = 'a window inside its buffer';
  // Older releases wrote the base64 alone.
  if (typeof given === 'string') {
    const buffer = readBuffer({ encoded: given }, 'encoded', state);
    return construct(expected, () => new View(buffer));
  }
  const payload = fieldsOf(given, 'the bytes and window of a view');
  const { byteOffset, [lengthField]: length, tracksLength: tracks = false } = payload;
  check(isCount(byteOffset) && isCount(length) && typeof tracks === 'boolean', expected);
  const buffer = readBuffer(payload, 'encoded', state);
  const view = construct(expected, () => new View(buffer, byteOffset + offsetOf(payload), length));
  if (!tracks) return view;
  check(isResizable(buffer), 'a resizable buffer');
  return construct(expected, () => createView(View, buffer, view.byteOffset, undefined));
}

/** The spec of the typed array or DataView class of that name. */
export function viewSpec(name: string, write = writeView, read = readView): Spec {
  const lengthField = name === 'DataView' ? 'byteLength' : 'length';
  return defineBuiltin<ArrayBufferView, Fields>({
    matches: [name],
    test: (value): value is ArrayBufferView =>
      ArrayBuffer.isView(value) && (typedArrayName(value) ?? 'DataView') === name,
    ...BYTES_HINTS,
    base64Field: 'encoded',
    replace: (view, state) => write(view, lengthField, state),
    revive: (payload, state) => read(name, payload, lengthField, state),
  });
}
