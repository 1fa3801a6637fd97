import { defineBuiltin } from '../core/define-type.js';
import type { TypeSpecSet } from '../core/spec.js';
import { isAnySet } from './language/collections.js';
import { check } from '../core/payload.js';
import { entriesOf, isPageObject } from '../platform/content-script.js';

/** A tree has a hole for a member that was left out. More are a length that is merely claimed. */
const MAX_HOLES = 1000;

/** Keeps Sets, as a list. */
export const set: TypeSpecSet = {
  set: defineBuiltin<Set<unknown>, unknown[]>({
    matches: ['Set'],
    test: isAnySet,
    freshLevels: 1,
    isShallow: true,
    collection: 'members',
    replace: (value) =>
      isPageObject(value) ? entriesOf(value, Set).map(([member]) => member) : [...value],
    create: () => new Set(),
    fill(value, members) {
      check(Array.isArray(members), 'the members of a Set');
      let holes = 0;
      for (let index = 0; index < members.length; index++) {
        if (members[index] === undefined && !(index in members)) holes++;
        check(holes <= MAX_HOLES, 'the members of a Set');
        value.add(members[index]);
      }
    },
  }),
};

export default set;
