import { defineBuiltin } from '../core/define-type.js';
import { fieldsOf } from '../core/payload.js';
import type { TypeSpecSet } from '../core/spec.js';
import { isPlainObject, type Fields } from '../platform/objects.js';

/**
 * Keeps objects without a prototype, such as those of `Object.create(null)` and `Object.groupBy`.
 * Without this type they come back as ordinary objects. One with a `toJSON` method is left to that.
 */
export const nullPrototype: TypeSpecSet = {
  nullPrototype: defineBuiltin<Fields, Fields>({
    testPlainObjects: true,
    matches: ['Object'],
    test: (value): value is Fields =>
      isPlainObject(value) &&
      Object.getPrototypeOf(value) === null &&
      typeof (value as Fields).toJSON !== 'function',
    freshLevels: 1,
    isShallow: true,
    replace: (object) => ({ ...object }),
    create: () => Object.create(null) as Fields,
    // With no prototype there is no `__proto__` setter, so that key is assigned like any other.
    fill: (object, payload) => void Object.assign(object, fieldsOf(payload, 'an object')),
  }),
};

export default nullPrototype;
