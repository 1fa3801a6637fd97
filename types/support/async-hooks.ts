import { asyncRequired } from '../../core/errors.js';
import { TypesonPromise } from '../../core/typeson-promise.js';

/** The error of a synchronous replacer whose value can only be read asynchronously. */
export function asyncWriteRequired(type: string): Error {
  return asyncRequired(type, 'stringifyAsync or encapsulateAsync');
}

/** The error of a synchronous reviver whose value can only be made asynchronously. */
export function asyncReadRequired(type: string): Error {
  return asyncRequired(type, 'parseAsync or reviveAsync');
}

/** Runs the body of an `Async` hook. typeson's engine waits only for a `TypesonPromise`. */
export function later<Result>(work: () => Promise<Result>): TypesonPromise<Result> {
  return new TypesonPromise((resolve) => resolve(work()));
}
