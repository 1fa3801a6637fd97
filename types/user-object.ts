import { defineBuiltin } from '../core/define-type.js';
import type { TypeSpecSet } from '../core/spec.js';
import { markerOf } from '../platform/interop.js';
import { isOrdinaryObject } from '../platform/brands.js';
import { isObject, type Fields } from '../platform/objects.js';
import { fieldsOf } from '../core/payload.js';

/** Turns instances of unregistered classes into plain objects. Register it first, as the last resort. */
export const userObject: TypeSpecSet = {
  userObject: defineBuiltin<Fields, Fields>({
    matches: ['object'],
    test: (value): value is Fields =>
      isObject(value) && isOrdinaryObject(value) && markerOf(value) !== 'TypesonPromise',
    freshLevels: 1,
    isShallow: true,
    replace: (instance) => ({ ...instance }),
    create: (payload) => fieldsOf(payload, 'an object'),
    fill() {},
  }),
};

export default userObject;
