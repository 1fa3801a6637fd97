import { TypesonPromise } from '../../platform/typeson-promise.js';

/** Runs the body of an `Async` hook. typeson's engine waits only for a `TypesonPromise`. */
export function later<Result>(work: () => Promise<Result>): TypesonPromise<Result> {
  return new TypesonPromise((resolve) => resolve(work()));
}
