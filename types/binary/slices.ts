// A slice of a large Node Buffer is written with its own bytes alone, since the rest may be a pool
// that holds others' data. Only later may the document turn out to hold the whole memory:
//   { slice: whole.subarray(0, 4), whole }
// Then each of these payloads gets `partOf`, and the reader puts their bytes into one buffer.
import { check, isCount } from '../../core/payload.js';
import type { StateObject } from '../../core/spec.js';
import { isObject, type Fields } from '../../platform/objects.js';
import { charge } from '../shared/cost.js';

type PartOf = [memory: number, byteLength: number, offset: number];

interface SliceState extends StateObject {
  slices?: Map<ArrayBufferLike, [payload: Fields, offset: number][]>;
  memories?: Record<string, ArrayBufferLike>;
  /** From the engine: all the typed values of the document that is being read. */
  slots?: { raw: unknown }[];
  /** For each memory, the length of the base64 of its longest part. */
  longestParts?: Map<unknown, number>;
}

/** Remembers the payload of a slice that was written without the rest of its memory. */
export function noteSlice(slice: ArrayBufferView, payload: Fields, state: SliceState): void {
  const slices = (state.slices ??= new Map());
  const part = [payload, slice.byteOffset];
  if (!slices.get(slice.buffer)?.push(part)) slices.set(slice.buffer, [part]);
}

/** Ties the slices that were written before to `whole`, the payload of all their memory. */
export function joinSlices(
  buffer: ArrayBufferLike,
  whole: Fields,
  memory: number,
  state: SliceState,
): void {
  const slices = state.slices?.get(buffer);
  if (!slices) return;
  for (const [payload, offset] of [...slices, [whole, 0] as const]) {
    // The reader makes the memory by the flags of whichever part it meets first.
    for (const flag of ['maxByteLength', 'resizable', 'shared']) {
      if (flag in whole) payload[flag] = whole[flag];
    }
    payload.partOf = [memory, buffer.byteLength, offset];
  }
}

/** Where a payload's bytes start in the buffer that it is read into. */
export function offsetOf({ partOf }: Fields): number {
  return partOf ? (partOf as PartOf)[2] : 0;
}

function findLongestParts({ slots = [] }: SliceState): Map<unknown, number> {
  const lengths = new Map<unknown, number>();
  for (const { raw } of slots) {
    const { partOf, s, encoded = s } = isObject(raw) ? (raw as Fields) : ({} as Fields);
    if (!Array.isArray(partOf) || typeof encoded !== 'string') continue;
    lengths.set(partOf[0], Math.max(encoded.length, lengths.get(partOf[0]) ?? 0));
  }
  return lengths;
}

/** Memory is free if the document holds all its bytes. One that is merely claimed is a cost. */
function chargeMemory([memory, byteLength]: PartOf, state: SliceState): void {
  const longestPart = (state.longestParts ??= findLongestParts(state)).get(memory) ?? 0;
  if (longestPart < byteLength) charge(state, byteLength, 0);
}

/** Gives the memory that a payload is part of, which the first part has made. */
export function memoryOf(
  partOf: unknown,
  state: SliceState,
  allocate: (byteLength: number) => ArrayBufferLike,
): ArrayBufferLike {
  check(
    Array.isArray(partOf) && [0, 1, 2].every((at) => isCount(partOf[at])),
    'a part of a buffer',
  );
  const [memory, byteLength] = partOf as PartOf;
  const memories = (state.memories ??= {});
  if (!memories[memory]) chargeMemory(partOf as PartOf, state);
  return (memories[memory] ??= allocate(byteLength));
}
