import { defineBuiltin } from '../../core/define-type.js';
import { IRREGULAR_ARRAY } from '../../core/dispatch.js';
import type { TypeSpecSet } from '../../core/spec.js';
import { isLength, isRegularArray, setLength } from '../../platform/arrays.js';
import { setOwn, type Fields } from '../../platform/objects.js';
import { check, fieldsOf } from '../../core/payload.js';

const EXPECTED = 'the keys and length of an array';

export function isIrregular(value: unknown): value is unknown[] {
  return Array.isArray(value) && !isRegularArray(value);
}

/** An array with holes or named keys, as an object with a `length`. A hole costs nothing. */
export const irregularArrays: TypeSpecSet = {
  arrayNonindexKeys: defineBuiltin<unknown[], Fields | unknown[]>({
    testPlainObjects: true,
    matches: [IRREGULAR_ARRAY],
    test: isIrregular,
    freshLevels: 1,
    replace: (array) => ({ length: array.length, ...(array as object) }),
    // typeson gives every array this type.
    create: (payload) => (Array.isArray(payload) ? payload : []),
    fill(array, payload) {
      if (payload === array) return;
      const fields = fieldsOf(payload, EXPECTED);
      const { length } = fields;
      check(isLength(length), EXPECTED);
      const keys = Object.keys(fields);
      // A few far indices would each reserve memory for the holes before them.
      if (length > keys.length * 16) setLength(array, length);
      for (const key of keys) if (key !== 'length') setOwn(array, key, fields[key]);
      check(array.length <= length, EXPECTED);
      setLength(array, length);
    },
  }),
};

/** One hole of an array. */
export const holes: TypeSpecSet = {
  sparseUndefined: defineBuiltin<undefined, unknown>({
    matches: ['undefined'],
    test: (value, state): value is undefined => value === undefined && state.ownKeys === false,
    replace: () => 0,
    // Older releases wrote null.
    revive(payload) {
      check(payload === 0 || payload === null, '0');
      return undefined;
    },
  }),
};
