import { isObject } from '../platform/objects.js';

/** A reviver returns `new Undefined()` for `undefined`; a bare `undefined` removes the property. */
export class Undefined {
  /** Lets copies of this library, and typeson, know each other's class. */
  static readonly __typeson__type__: string = 'TypesonUndefined';
}

/** Gives `'TypesonPromise'` or `'TypesonUndefined'` for a marker of any copy of the library. */
export function markerOf(value: unknown): string | undefined {
  if (!isObject(value)) return undefined;
  // Data can hold a key named `constructor`, but never a function.
  const constructor: unknown = value.constructor;
  return typeof constructor === 'function'
    ? (constructor as typeof Undefined).__typeson__type__
    : undefined;
}
