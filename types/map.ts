import { defineBuiltin } from '../core/define-type.js';
import type { TypeSpecSet } from '../core/spec.js';
import { isAnyMap } from './language/collections.js';
import { check } from '../core/payload.js';
import { entriesOf, isPageObject } from '../platform/content-script.js';

/** Keeps Maps, as a list of `[key, value]`. */
export const map: TypeSpecSet = {
  map: defineBuiltin<Map<unknown, unknown>, unknown[][]>({
    matches: ['Map'],
    test: isAnyMap,
    freshLevels: 2,
    isShallow: true,
    collection: 'pairs',
    replace(value) {
      if (isPageObject(value)) return entriesOf(value, Map);
      const entries: unknown[][] = [];
      value.forEach((member, key) => entries.push([key, member]));
      // An array that has grown keeps room to spare, which for a small one is most of it.
      return entries.slice();
    },
    create: () => new Map(),
    fill(value, entries) {
      check(Array.isArray(entries), 'the entries of a Map');
      for (const entry of entries) {
        check(Array.isArray(entry) && entry.length === 2, 'the entries of a Map');
        value.set(entry[0], entry[1]);
      }
    },
  }),
};

export default map;
