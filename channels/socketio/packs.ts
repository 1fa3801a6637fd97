// Several runs of bytes in one attachment. The payload of each is `[pack, start, end]`, where all
// but one have a reference in the place of the pack.
import { defineBuiltin } from '../../core/define-type.js';
import { REFERENCE } from '../../core/format.js';
import { check, isCount } from '../../core/payload.js';
import type { Walk } from '../../core/layer.js';
import type { StateObject, TypeSpecSet } from '../../core/spec.js';
import type { Place } from '../../core/write/place.js';
import { isArrayBuffer } from '../../platform/brands.js';
import { takesNothing } from '../../types/shared/takes-nothing.js';

const EXPECTED = 'a part of an attachment';

interface PackState extends StateObject {
  /** How many bytes were copied out of each pack. */
  unpacked?: Map<unknown, number>;
}

interface Group {
  places: Place[];
  size: number;
}

const sizeOf = ({ value }: Place): number => (value as ArrayBuffer).byteLength;

/** Makes groups of about one size, since a server also limits the size of each attachment. */
function evenGroups(places: Place[], count: number): Group[] {
  const groups = Array.from({ length: count }, (): Group => ({ places: [], size: 0 }));
  for (const place of [...places].sort((a, b) => sizeOf(b) - sizeOf(a))) {
    const smallest = groups.reduce((best, group) => (group.size < best.size ? group : best));
    smallest.places.push(place);
    smallest.size += sizeOf(place);
  }
  return groups;
}

/** Turns the ArrayBuffers at `places` into at most `count` attachments. */
export function pack(walk: Walk, places: Place[], count: number): void {
  for (const group of evenGroups(places, count)) {
    if (group.places.length < 2) continue;
    const bytes = new Uint8Array(group.size);
    let home: Place | undefined;
    let start = 0;
    for (const place of group.places) {
      const end = start + sizeOf(place);
      bytes.set(new Uint8Array(place.value as ArrayBuffer), start);
      place.write([bytes.buffer, start, end]);
      place.addName('packedBytes');
      const member = place.append(place.member(0, home ?? bytes.buffer));
      if (home) member.names = REFERENCE;
      home ??= member;
      start = end;
      walk.deepest = Math.max(walk.deepest, place.depth);
    }
  }
}

function unpack(payload: unknown, state: PackState): ArrayBufferLike {
  check(Array.isArray(payload), EXPECTED);
  const [whole, start, end] = payload as unknown[];
  check(isArrayBuffer(whole) || ArrayBuffer.isView(whole), EXPECTED);
  // Parts never overlap. Else each of many short references could copy all of a pack.
  const unpacked = (state.unpacked ??= new Map());
  check(isCount(start) && isCount(end) && start <= end && end <= whole.byteLength, EXPECTED);
  const total = (unpacked.get(whole) ?? 0) + end - start;
  check(total <= whole.byteLength, EXPECTED);
  unpacked.set(whole, total);
  return ArrayBuffer.isView(whole)
    ? whole.buffer.slice(whole.byteOffset + start, whole.byteOffset + end)
    : whole.slice(start, end);
}

/** Reads what {@link pack} has written. */
export const packs: TypeSpecSet = {
  packedBytes: defineBuiltin<ArrayBufferLike, unknown>({
    matches: [],
    test: takesNothing,
    revive: unpack,
  }),
};
