import type { StateObject, TypeSpecSet } from '../core/spec.js';
import { isArrayBuffer, isDate } from '../platform/brands.js';
import { isObject } from '../platform/objects.js';
import { check, checkUnshared, construct, fieldsOf } from '../core/payload.js';
import { pick, requireClass, webType } from './web/web-type.js';

const EXPECTED = 'the bounds of an IDBKeyRange';

/** The platform copies an array or bytes at each occurrence, so a few shared ones could cost any time. */
function checkKey(key: unknown, state: StateObject): void {
  for (const pending = [[key]]; pending.length > 0;) {
    for (const part of pending.pop()!) {
      if (typeof part === 'number' || typeof part === 'string' || isDate(part)) continue;
      check(Array.isArray(part) || isArrayBuffer(part) || ArrayBuffer.isView(part), EXPECTED);
      checkUnshared(ArrayBuffer.isView(part) ? part.buffer : part, state);
      if (Array.isArray(part)) pending.push(part);
    }
  }
}

/** Keeps IDBKeyRanges, those with one bound too. Dates and bytes in a key need their own types. */
export const idbkeyrange: TypeSpecSet = {
  idbkeyrange: webType<IDBKeyRange>('IDBKeyRange', ['lowerOpen', 'upperOpen'], {
    replace: (range) => pick(range, ['lower', 'upper', 'lowerOpen', 'upperOpen']),
    revive(payload, state = {}) {
      const { lower, upper, lowerOpen, upperOpen } = fieldsOf(payload, EXPECTED);
      check(typeof lowerOpen === 'boolean' && typeof upperOpen === 'boolean', EXPECTED);
      // An end without a bound is open.
      if (lower !== undefined || !lowerOpen) checkKey(lower, state);
      const hasUpper = upper !== undefined || !upperOpen || lower === undefined;
      // A range of one key may give the same object at both ends.
      if (hasUpper && !(isObject(upper) && upper === lower)) checkKey(upper, state);
      const Range = requireClass<typeof IDBKeyRange>('IDBKeyRange');
      return construct(EXPECTED, () => {
        if (upper === undefined) return Range.lowerBound(lower, lowerOpen);
        if (lower === undefined) return Range.upperBound(upper, upperOpen);
        return Range.bound(lower, upper, lowerOpen, upperOpen);
      });
    },
  }),
};

export default idbkeyrange;
