import { defineBuiltin } from '../../core/define-type.js';
import type { TypeSpecSet } from '../../core/spec.js';
import { defineOwn, hasOwn, isPlainObject, type Fields } from '../../platform/objects.js';
import { check } from '../../core/payload.js';

const EXPECTED = 'the entries of an object';

/**
 * In a message with attachments, socket.io drops the key `__proto__`, and puts an attachment in the
 * place of any object that looks like its own placeholder. Such objects travel as their entries.
 */
export const escapedObjects: TypeSpecSet = {
  escapedObject: defineBuiltin<Fields, unknown[][]>({
    testPlainObjects: true,
    matches: ['Object'],
    test: (value): value is Fields =>
      isPlainObject(value) &&
      (hasOwn(value as object, '__proto__') || (value as Fields)._placeholder === true),
    freshLevels: 2,
    replace: (object) => Object.entries(object),
    create: () => ({}),
    fill(object, entries) {
      check(Array.isArray(entries), EXPECTED);
      for (const entry of entries) {
        check(Array.isArray(entry) && entry.length === 2 && typeof entry[0] === 'string', EXPECTED);
        defineOwn(object, entry[0], entry[1]);
      }
    },
  }),
};
