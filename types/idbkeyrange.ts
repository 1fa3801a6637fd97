import type { TypeSpecSet } from '../core/spec.js';
import { isArrayBuffer, isDate } from '../platform/brands.js';
import { check, construct, fieldsOf } from './support/payload.js';
import { pick, requireClass, webType } from './support/web-type.js';

const EXPECTED = 'the bounds of an IDBKeyRange';

/** The platform would spell out an array at each sight, so a few shared ones could cost any time. */
function checkKey(key: unknown): void {
  const seen = new Set<unknown>();
  for (const pending = [[key]]; pending.length > 0;) {
    for (const part of pending.pop()!) {
      if (Array.isArray(part)) {
        check(!seen.has(part), EXPECTED);
        seen.add(part);
        pending.push(part);
      } else {
        const isPrimitive = typeof part === 'number' || typeof part === 'string';
        check(
          isPrimitive || isDate(part) || isArrayBuffer(part) || ArrayBuffer.isView(part),
          EXPECTED,
        );
      }
    }
  }
}

/** Keeps IDBKeyRanges, those with one bound too. Dates and bytes in a key need their own types. */
export const idbkeyrange: TypeSpecSet = {
  idbkeyrange: webType<IDBKeyRange>('IDBKeyRange', ['lowerOpen', 'upperOpen'], {
    replace: (range) => pick(range, ['lower', 'upper', 'lowerOpen', 'upperOpen']),
    revive(payload) {
      const { lower, upper, lowerOpen, upperOpen } = fieldsOf(payload, EXPECTED);
      check(typeof lowerOpen === 'boolean' && typeof upperOpen === 'boolean', EXPECTED);
      // An end without a bound is open.
      if (lower !== undefined || !lowerOpen) checkKey(lower);
      if (upper !== undefined || !upperOpen || lower === undefined) checkKey(upper);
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
