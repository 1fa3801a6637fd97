import { defineBuiltin } from '../core/define-type.js';
import type { TypeSpecSet } from '../core/spec.js';
import { handled } from '../core/asynchrony.js';
import { TypesonPromise } from '../platform/typeson-promise.js';
import { hasOwn, toStringTag, type Fields } from '../platform/objects.js';
import { check, fieldsOf } from '../core/payload.js';

const EXPECTED = 'the outcome of a promise';

/** How to settle each promise that is created and not yet filled. */
const settlers = new WeakMap<object, Record<'resolve' | 'reject', (value: unknown) => void>>();

/** Keeps what a promise settles to. Writing waits for it, and so needs an `Async` method. */
export const promise: TypeSpecSet = {
  promise: defineBuiltin<Promise<unknown>, Fields>({
    matches: ['Promise'],
    test: (value): value is Promise<unknown> =>
      toStringTag(value) === 'Promise' && typeof (value as Fields).then === 'function',
    replaceAsync: (value) =>
      new TypesonPromise((resolve) =>
        value.then(
          (result) => resolve({ value: result }),
          // Without the `undef` type, an undefined reason would leave no key.
          (error: unknown) => resolve(error === undefined ? { error, rejected: true } : { error }),
        ),
      ),
    create() {
      let settler!: NonNullable<ReturnType<typeof settlers.get>>;
      const created = new Promise((resolve, reject) => (settler = { resolve, reject }));
      settlers.set(created, settler);
      // Else a document could end the reader's process with an unhandled rejection.
      return handled(created);
    },
    fill(created, payload) {
      const outcome = fieldsOf(payload, EXPECTED);
      const { resolve, reject } = settlers.get(created)!;
      if (hasOwn(outcome, 'error') || outcome.rejected === true) return reject(outcome.error);
      check(hasOwn(outcome, 'value') || Object.keys(outcome).length === 0, EXPECTED);
      // No promise has such a value, and two that waited for each other would never settle.
      check(typeof (outcome.value as Fields | null | undefined)?.then !== 'function', EXPECTED);
      resolve(outcome.value);
    },
  }),
};

export default promise;
