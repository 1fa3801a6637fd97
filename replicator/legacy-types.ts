// The built-in types of replicator 1.0.5, which are only ever read.
import { Undefined } from '../platform/undefined-marker.js';
import type { ReviverObject, Spec, StateObject } from '../core/spec.js';
import { getGlobal, type Fields } from '../platform/objects.js';
import { date } from '../types/date.js';
import { error } from '../types/error.js';
import { regexp } from '../types/regexp.js';
import { check, checkUnshared, fieldsOf } from '../core/payload.js';
import { TYPED_ARRAY_NAMES } from '../types/binary/view-spec.js';

/** The typed arrays that replicator knows: the only constructors that its documents can name. */
export const LEGACY_ARRAY_NAMES = /* @__PURE__ */ TYPED_ARRAY_NAMES.filter(
  (name) => !/^(Big|Float16)/.test(name),
);

type NumberArrayClass = { from(numbers: number[]): ArrayLike<number> };

function listOf(payload: unknown, expected: string, state: StateObject): unknown[] {
  check(Array.isArray(payload), expected);
  checkUnshared(payload, state);
  return payload;
}

/** Makes an array of the class `name`, or a plain one where the runtime lacks that. */
function toNumberArray(name: string, payload: unknown, state: StateObject): ArrayLike<unknown> {
  const expected = 'a list of numbers that fit';
  const list = listOf(payload, expected, state);
  const isKnown = name === 'Buffer' || LEGACY_ARRAY_NAMES.includes(name);
  const NumberArray = isKnown && getGlobal<NumberArrayClass>(name);
  if (!NumberArray) return list;
  const isFloat = name.startsWith('Float');
  // JSON made null of an infinity, which replicator reads as 0.
  const isNumber = (item: unknown): boolean =>
    typeof item === 'number' || (isFloat && item === null);
  check(list.every(isNumber), expected);
  const array = NumberArray.from(list as number[]);
  check(isFloat || list.every((item, index) => array[index] === item), expected);
  return array;
}

function errorFieldsOf(payload: unknown): Fields {
  const fields = fieldsOf(payload, 'the fields of an error');
  const { name, message, stack } = fields;
  check(name !== undefined || message !== undefined, 'the fields of an error');
  return { name, message, stack, errors: name === 'AggregateError' ? [] : undefined };
}

function constant(value: () => unknown): ReviverObject {
  return {
    revive(payload) {
      check(payload === '', 'an empty string');
      return value();
    },
  };
}

/** The revivers, by replicator's names. */
export function legacyRevivers(): Record<string, ReviverObject> {
  const errorSpec = error.error as Required<Spec>;
  return {
    '[[NaN]]': constant(() => NaN),
    '[[undefined]]': constant(() => new Undefined()),
    '[[Date]]': { revive: (date.date as Spec).revive },
    '[[RegExp]]': {
      revive(payload, state) {
        const { src, flags } = fieldsOf(payload, 'a regular expression');
        checkUnshared(payload, state);
        return (regexp.regexp as Required<Spec>).revive({ source: src, flags }, state);
      },
    },
    '[[Error]]': {
      create: (payload, state) => errorSpec.create(errorFieldsOf(payload), state),
      fill: (value, payload, state) => errorSpec.fill(value, errorFieldsOf(payload), state),
    },
    '[[ArrayBuffer]]': {
      revive(payload, state) {
        const bytes = toNumberArray('Int8Array', payload, state);
        return ArrayBuffer.isView(bytes) ? bytes.buffer : bytes;
      },
    },
    '[[Buffer]]': { revive: (payload, state) => toNumberArray('Buffer', payload, state) },
    '[[TypedArray]]': {
      revive(payload, state) {
        const { ctorName, arr } = fieldsOf(payload, 'a typed array');
        check(typeof ctorName === 'string', 'the name of a typed array');
        return toNumberArray(ctorName, arr, state);
      },
    },
    '[[Map]]': {
      create: () => new Map(),
      fill(map: Map<unknown, unknown>, payload, state) {
        const items = listOf(payload, 'the keys and values of a Map', state);
        check(items.length % 2 === 0, 'the keys and values of a Map');
        for (let index = 0; index < items.length; index += 2)
          map.set(items[index], items[index + 1]);
      },
    },
    '[[Set]]': {
      create: () => new Set(),
      fill(set: Set<unknown>, payload, state) {
        for (const member of listOf(payload, 'the members of a Set', state)) set.add(member);
      },
    },
  };
}
