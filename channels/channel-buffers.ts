// Brings a Node Buffer back as one, where its payload is bare bytes with no room for a flag.
//
// Readers refuse a type that they do not know, but pass over an entry whose path leads nowhere. So
// the entry of a Buffer names only the types that all know, and a mark below it has the whole list:
//
//   $types: { a: 'uint8array', 'a.#Buffer': ['uint8array', 'channelBuffer'] }
import { defineBuiltin } from '../core/define-type.js';
import type { Draft, Layer } from '../core/layer.js';
import type { TypeSpecSet } from '../core/spec.js';
import { listFrom, namesOf, type Place } from '../core/write/place.js';
import { typedArrayName } from '../platform/brands.js';
import { defineOwn, getGlobal, isPlainObject, type Fields } from '../platform/objects.js';
import { isNodeBuffer, tracksLength } from '../platform/views.js';
import { takesNothing } from '../types/shared/takes-nothing.js';

const NAME = 'channelBuffer';
const KEY = '#Buffer';
const MARK = /(?:^|\.)#Buffer\d*$/;

const isBuffer = (value: unknown): boolean => ArrayBuffer.isView(value) && isNodeBuffer(value);
const hasName = (names: unknown): boolean =>
  names === NAME || (Array.isArray(names) && names.includes(NAME));

/** Other readers also try older spellings of a path, in which a key may hold dots. None must fit. */
function unusedKey(root: Place): string {
  const used = new Set<string>();
  for (const { value } of listFrom(root)) {
    for (const key of isPlainObject(value) ? Object.keys(value as Fields) : []) {
      if (key.includes(KEY)) used.add(key.slice(key.lastIndexOf(KEY)));
    }
  }
  let key = KEY;
  for (let count = 1; used.has(key); count++) key = KEY + count;
  return key;
}

function withMarks(draft: Draft, root: Place): Draft {
  const key = unusedKey(root);
  const marks: Place[] = [];
  for (const place of draft.entries) {
    if (!hasName(place.names)) continue;
    marks.push(Object.assign(place.member(key, undefined), { names: place.names }));
    const known = namesOf(place).filter((name) => name !== NAME);
    place.names = known.length > 1 ? known : known[0];
  }
  const entries = draft.entries.filter(({ names }) => names !== undefined);
  return { ...draft, entries: [...entries, ...marks] };
}

/** Puts each mark in the place of the entry above it. */
function readMarks(table: Fields): void {
  for (const path of Object.keys(table)) {
    if (!hasName(table[path]) || !MARK.test(path)) continue;
    defineOwn(table, path.replace(MARK, ''), table[path]);
    delete table[path];
  }
}

function asBuffer(bytes: unknown): unknown {
  const NodeBuffer = getGlobal<{ isBuffer?: unknown; prototype: object }>('Buffer');
  if (!NodeBuffer?.isBuffer || typedArrayName(bytes) !== 'Uint8Array' || isBuffer(bytes)) {
    return bytes;
  }
  // A new view on the same memory, because the given one may be part of the caller's tree.
  const view = bytes as Uint8Array;
  const length = tracksLength(view) ? undefined : view.length;
  const copy = new Uint8Array(view.buffer, view.byteOffset, length);
  return Object.setPrototypeOf(copy, NodeBuffer.prototype);
}

/** Until the layout is done the name is one of the place's types, so other layers need not know. */
const bufferMarks: Layer<{ hasBuffers: boolean }> = {
  name: 'bufferMarks',
  createState: () => ({ hasBuffers: false }),
  hooks: {
    replace: (next) => (walk, place, type, value, isAsync) => {
      if (type.name === 'uint8array' && type.isPlatformClass && isBuffer(value)) {
        place.names = [...namesOf(place).slice(0, -1), NAME, type.name];
        walk.stateOf(bufferMarks).hasBuffers = true;
      }
      return next(walk, place, type, value, isAsync);
    },

    leaf: (next) => (walk, place, value) => {
      if (!walk.isText && isBuffer(value)) {
        walk.pathCost.add(place);
        place.addName(NAME);
        walk.stateOf(bufferMarks).hasBuffers = true;
      }
      next(walk, place, value);
    },

    layOut: (next) => (walk) =>
      walk.stateOf(bufferMarks).hasBuffers ? withMarks(next(walk), walk.root) : next(walk),

    beforeMarking: (next) => (reading) => {
      if (reading.table) readMarks(reading.table);
      next(reading);
    },
  },
};

/** Its layer adds the name to a Buffer that another type, or none, has taken. */
export const channelBuffers: TypeSpecSet = {
  channelBuffer: defineBuiltin<unknown, unknown>({
    matches: [],
    test: takesNothing,
    revive: asBuffer,
    layers: [bufferMarks],
  }),
};
