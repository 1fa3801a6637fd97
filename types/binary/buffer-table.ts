// Views on one buffer: the first holds the bytes, and later ones point to it.
import { valueError } from '../../core/errors.js';
import { spend, type Limit } from '../../core/limits.js';
import { optionsOf } from '../../core/state.js';
import type { StateObject } from '../../core/spec.js';
import { base64ByteLength, decodeBase64Into, toBase64 } from '../../platform/base64.js';
import { isArrayBuffer, isSharedArrayBuffer } from '../../platform/brands.js';
import { getGlobal, type Fields } from '../../platform/objects.js';
import { isDetached, isResizable } from '../../platform/views.js';
import { noteBase64 } from './base64-splicing.js';
import { check, construct, isCount } from '../../core/payload.js';
import { joinSlices, memoryOf, offsetOf } from './slices.js';

/** The field that holds the base64: `s` for a buffer, `encoded` for a view. */
type BytesField = 's' | 'encoded';

interface BufferState extends StateObject {
  /** Under the name that typeson's own types use, so that both kinds count alike. */
  buffers?: ArrayBufferLike[];
  firstOccurrences?: Map<ArrayBufferLike, { index: number; source?: object }>;
}

/** A resizable buffer reserves its `maxByteLength`, however few bytes it has. The default is 1 GiB. */
export const MAX_RESERVED_BYTES: Limit = ['maxReservedBytes', 1_073_741_824];

function firstOccurrencesOf(state: BufferState): NonNullable<BufferState['firstOccurrences']> {
  const buffers = (state.buffers ??= []);
  const occurrences = (state.firstOccurrences ??= new Map());
  for (let index = occurrences.size; index < buffers.length; index++)
    occurrences.set(buffers[index], { index });
  return occurrences;
}

/** Tells whether the document holds a buffer's bytes already. */
export function isWritten(buffer: ArrayBufferLike, state: BufferState): boolean {
  return firstOccurrencesOf(state).has(buffer);
}

/**
 * Starts the payload of `owner`, a buffer or a view, with the bytes or the way to them.
 * typeson finds the first occurrence by `index`. We follow `source`, which the engine writes as a
 * reference, and which therefore survives a database that reorders keys.
 */
export function writeBuffer(
  buffer: ArrayBufferLike,
  owner: object,
  field: BytesField,
  state: BufferState,
): Fields {
  const options = optionsOf(state);
  const occurrences = firstOccurrencesOf(state);
  const first = occurrences.get(buffer);
  if (first && (options?.cyclic ?? true)) return { ...first };
  if (isDetached(buffer)) throw valueError('UNSUPPORTED_VALUE', 'The buffer is detached.');

  const resizable = isResizable(buffer);
  const maxByteLength = resizable ? buffer.maxByteLength : buffer.byteLength;
  if (resizable) spend(state, MAX_RESERVED_BYTES, maxByteLength);
  const bytes = toBase64(new Uint8Array(buffer));
  const payload: Fields =
    field === 's'
      ? { s: bytes, maxByteLength, resizable }
      : { maxByteLength, resizable, encoded: bytes };
  noteBase64(payload, field, state);
  if (isSharedArrayBuffer(buffer)) payload.shared = true;
  if (!first) {
    const index = state.buffers!.push(buffer) - 1;
    occurrences.set(buffer, options ? { index, source: owner } : { index });
    if (options && (options.cyclic ?? true)) joinSlices(buffer, payload, index, state);
  }
  return payload;
}

function allocate(byteLength: number, payload: Fields, state: BufferState): ArrayBufferLike {
  const { resizable = false, shared = false, maxByteLength } = payload;
  check(typeof resizable === 'boolean' && typeof shared === 'boolean', 'the flags of a buffer');
  if (resizable) {
    check(isCount(maxByteLength) && maxByteLength >= byteLength, 'a maxByteLength that fits');
    spend(state, MAX_RESERVED_BYTES, maxByteLength);
  }
  // A page that is not cross-origin isolated has no shared memory, but can have the bytes.
  const BufferClass =
    (shared && getGlobal<ArrayBufferConstructor>('SharedArrayBuffer')) || ArrayBuffer;
  return resizable
    ? construct(
        'a maxByteLength that fits',
        () => new BufferClass(byteLength, { maxByteLength: maxByteLength as number }),
      )
    : new BufferClass(byteLength);
}

function decodeBuffer(text: unknown, payload: Fields, state: BufferState): ArrayBufferLike {
  check(typeof text === 'string' && text.length % 4 === 0, 'base64 text');
  const byteLength = base64ByteLength(text);
  const buffer = payload.partOf
    ? memoryOf(payload.partOf, state, (size) => allocate(size, payload, state))
    : allocate(byteLength, payload, state);
  const offset = offsetOf(payload);
  check(offset + byteLength <= buffer.byteLength, 'a part of a buffer');
  // A Replicator must read its documents also where the runtime lacks Uint8Array.
  const Bytes = globalThis.Uint8Array ?? Int8Array;
  check(decodeBase64Into(new Bytes(buffer, offset, byteLength), text), 'base64 text');
  (state.buffers ??= []).push(buffer);
  return buffer;
}

/** Gives the buffer that a payload holds or points to. */
export function readBuffer(
  payload: Fields,
  field: BytesField,
  state: BufferState,
): ArrayBufferLike {
  // The oldest releases, and dexie-export-import, wrote a view's buffer as a value of its own.
  const { index, source = payload.buffer } = payload;
  if (index === undefined && source === undefined)
    return decodeBuffer(payload[field], payload, state);
  const first = source ?? (isCount(index) && state.buffers?.[index]);
  const buffer = ArrayBuffer.isView(first) ? first.buffer : first;
  check(isArrayBuffer(buffer) || isSharedArrayBuffer(buffer), 'the index of an earlier buffer');
  return buffer;
}
