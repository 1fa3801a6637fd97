import { defineType } from '../core/define-type.js';
import { markerOf } from '../platform/interop.js';
import type { TypeSpecSet } from '../core/spec.js';
import { isOrdinaryObject } from '../platform/brands.js';
import { defineOwn, hasOwn, isObject, type Fields } from '../platform/objects.js';
import { fieldsOf } from '../core/payload.js';

type Payload = { protoProperty: unknown; properties: Fields };

const EXPECTED = 'an object with `properties`';

/**
 * Turns an instance that has an own `__proto__` key into a plain object with that key. The engine
 * keeps such keys by itself: this type is for documents that typeson-registry's `proto` wrote.
 */
export const proto: TypeSpecSet = {
  proto: defineType<Fields, Payload>({
    matches: ['object'],
    test: (value): value is Fields =>
      isObject(value) &&
      hasOwn(value, '__proto__') &&
      isOrdinaryObject(value) &&
      markerOf(value) !== 'TypesonPromise',
    replace: ({ ['__proto__']: protoProperty, ...properties }) => ({ protoProperty, properties }),
    create: () => ({}),
    fill(object, payload) {
      const { protoProperty, properties } = fieldsOf(payload, EXPECTED);
      defineOwn(object, '__proto__', protoProperty);
      for (const [key, field] of Object.entries(fieldsOf(properties, EXPECTED))) {
        defineOwn(object, key, field);
      }
    },
  }),
};

export default proto;
