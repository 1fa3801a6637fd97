import { defineType } from '../core/define-type.js';
import type { TypeSpecSet } from '../core/spec.js';
import { isSet } from '../platform/brands.js';
import { actsAs } from './support/collections.js';
import { check } from './support/payload.js';

/** Keeps Sets, as a list. */
export const set: TypeSpecSet = {
  set: defineType<Set<unknown>, unknown[]>({
    matches: ['Set'],
    test: (value): value is Set<unknown> => isSet(value) || actsAs(value, Set),
    freshLevels: 1,
    replace: (value) => [...value],
    create: () => new Set(),
    fill(value, members) {
      check(Array.isArray(members), 'the members of a Set');
      for (const member of members) value.add(member);
    },
    formerly: { Set: {} },
  }),
};

export default set;
