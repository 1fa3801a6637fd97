import { defineBuiltin } from '../core/define-type.js';
import type { TypeSpecSet } from '../core/spec.js';
import { isBoxed } from '../platform/brands.js';
import { check } from '../core/payload.js';
import { isSpecialSpelling } from './language/special-number.js';

/** Keeps `new String()`, `new Boolean()` and `new Number()`. */
export const primitiveObjects: TypeSpecSet = {
  StringObject: defineBuiltin<object, unknown>({
    matches: ['String'],
    test: (value): value is object => isBoxed(value, String),
    replace: (box) => String.prototype.valueOf.call(box),
    revive(payload) {
      check(typeof payload === 'string', 'a string');
      return Object(payload);
    },
  }),
  BooleanObject: defineBuiltin<object, unknown>({
    matches: ['Boolean'],
    test: (value): value is object => isBoxed(value, Boolean),
    replace: (box) => Boolean.prototype.valueOf.call(box),
    revive(payload) {
      check(typeof payload === 'boolean', 'a boolean');
      return Object(payload);
    },
  }),
  NumberObject: defineBuiltin<object, unknown>({
    matches: ['Number'],
    test: (value): value is object => isBoxed(value, Number),
    replace(box) {
      const number = Number.prototype.valueOf.call(box);
      if (Object.is(number, -0)) return '-0';
      return Number.isFinite(number) ? number : String(number);
    },
    revive(payload) {
      // Older releases let JSON turn NaN, and the infinities, into null.
      if (payload === null) return Object(NaN);
      check(
        typeof payload === 'number' || payload === '-0' || isSpecialSpelling(payload),
        'a number',
      );
      return Object(Number(payload));
    },
  }),
};

export default primitiveObjects;
