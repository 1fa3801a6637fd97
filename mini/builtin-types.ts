// The types that need no registration. docs/format.md lists their names and payloads.
import { bytesType } from './bytes-type.js';
import { errorTypes } from './error-types.js';
import {
  EMOJI_COST,
  LONG_HOST,
  MAX_BIGINT_LENGTH,
  MAX_PATTERN_COST,
  UNICODE_COST,
} from './limits.js';
import { check, type State, type Type, type Types } from './type.js';
import { toJsonOf } from './untyped.js';
import { tooCostly } from './typeson-error.js';
import { define, isInstance, isPlainObject, isString } from './values.js';

/** A type that has one value, and so one payload. */
function constantType(name: string, constant: unknown, payload: unknown): Type {
  return {
    name,
    test: (value) => Object.is(value, constant),
    replace: () => payload,
    revive(given, state) {
      check(given === payload, state);
      return constant;
    },
  };
}

function checkDigits(digits: string, state: State): string {
  return digits.length > MAX_BIGINT_LENGTH ? tooCostly(state.path) : digits;
}

function checkHost(href: string, state: State): string {
  return LONG_HOST.test(href) ? tooCostly(state.path) : href;
}

function checkPattern(source: string, flags: string, state: State): void {
  // The runtime compiles equal patterns once.
  const pattern = `${flags}/${source}`;
  if (state.seen.has(pattern)) return;
  state.seen.set(pattern, true);
  const unicodeCost = /{RGI/.test(source) ? EMOJI_COST : UNICODE_COST;
  // Without those flags, the worst is that each character is compared with each other.
  state.cost += source.length * (/[uv]/.test(flags) ? unicodeCost : source.length);
  if (state.cost > MAX_PATTERN_COST) tooCostly(state.path);
}

const bigint: Type = {
  name: 'bigint',
  test: (value) => typeof value === 'bigint',
  replace: (value, state) => checkDigits(`${value}`, state),
  revive(digits, state) {
    // `BigInt` alone would take blanks for 0, and other bases.
    check(isString(digits) && /^-?\d+$/.test(digits), state);
    return BigInt(checkDigits(digits, state));
  },
};

const date: Type = {
  name: 'date',
  test: (value, tag) => tag === 'Date' || value instanceof Date,
  replace: (value: Date) => (isFinite(value.getTime()) ? value.getTime() : 'NaN'),
  revive(time, state) {
    const value = new Date(typeof time === 'number' ? time : NaN);
    check(time === 'NaN' || value.getTime() === time, state);
    return value;
  },
};

const regexp: Type = {
  name: 'regexp',
  test: (_, tag) => tag === 'RegExp',
  replace({ source, flags }, state) {
    checkPattern(source, flags, state);
    return { source, flags };
  },
  revive({ source, flags }, state) {
    check(isString(source) && isString(flags), state);
    checkPattern(source, flags, state);
    return new RegExp(source, flags);
  },
};

const url: Type = {
  name: 'url',
  test: (value) => isInstance(value, 'URL'),
  replace: ({ href }, state) => checkHost(href, state),
  revive(href, state) {
    check(isString(href), state);
    return new URL(checkHost(href, state));
  },
};

const map: Type = {
  name: 'map',
  test: (_, tag) => tag === 'Map',
  replace: (value, state) => [...value].filter((entry) => entry.every(state.keeps)),
  create: () => new Map(),
  fill(value, entries, state) {
    check(Array.isArray(entries), state);
    for (const entry of entries) {
      check(Array.isArray(entry) && entry.length === 2, state);
      value.set(entry[0], entry[1]);
    }
  },
};

const set: Type = {
  name: 'set',
  test: (_, tag) => tag === 'Set',
  replace: (value, state) => [...value].filter(state.keeps),
  create: () => new Set(),
  fill(value, members, state) {
    check(Array.isArray(members), state);
    for (const member of members) value.add(member);
  },
};

/** An array with holes or named keys, as an object with a `length`. */
const arrayNonindexKeys: Type = {
  name: 'arrayNonindexKeys',
  testPlainObjects: true,
  test(value) {
    if (!Array.isArray(value) || toJsonOf(value)) return false;
    // Named keys are listed last.
    const keys = Object.keys(value);
    return keys.length !== value.length || (keys.pop() ?? '-1') !== `${value.length - 1}`;
  },
  replace: (array) => ({ length: array.length, ...array }),
  create: () => [],
  fill(array, payload, state) {
    const { length, ...fields } = payload;
    check(isPlainObject(payload) && typeof length === 'number', state);
    // The greatest length makes the runtime keep the array sparse, and reserve no memory for its holes.
    array.length = 2 ** 32 - 1;
    array.length = length;
    for (const key of Object.keys(fields)) define(array, key, fields[key]);
    check(array.length === length, state);
  },
};

/** The full import's name for an instance that it wrote as a plain object. */
const userObject: Type = {
  name: 'userObject',
  create(fields, state) {
    check(isPlainObject(fields), state);
    return fields;
  },
};

export const builtinTypes: Types = [
  date,
  map,
  set,
  bigint,
  constantType('undef', undefined, 0),
  constantType('nan', NaN, 'NaN'),
  constantType('infinity', Infinity, 'Infinity'),
  constantType('negativeInfinity', -Infinity, '-Infinity'),
  constantType('negativeZero', -0, 0),
  regexp,
  url,
  bytesType,
  arrayNonindexKeys,
  userObject,
  ...errorTypes,
];
