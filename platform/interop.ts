// What a spec and an engine exchange in ways that typeson defined, so that one spec serves both.
import { isObject, toStringTag } from './objects.js';

/** Passed to every test, replacer and reviver of one call. Specs may add fields of their own. */
export type StateObject = {
  /** The name of the type that matched. */
  type?: string | undefined;
  /** Whether the value at hand came from a replacer. */
  replaced?: boolean | undefined;
  /** Set it to copy inherited keys too, into an object or an array. */
  iterateIn?: 'object' | 'array' | undefined;
  /** Set it to have each hole of an array tested, as `undefined`. */
  iterateUnsetNumeric?: boolean | undefined;
  /** Set it to keep the symbol keys of the value at hand. */
  iterateSymbols?: boolean | undefined;
  /** Set it to add `length` to the object that is written. */
  addLength?: boolean | undefined;
  /** `false` for a hole or an inherited key; absent at the root. */
  ownKeys?: boolean | undefined;
};

/** Gives `'TypesonPromise'` or `'TypesonUndefined'` for a marker of any copy of the library. */
export function markerOf(value: unknown): string | undefined {
  if (!isObject(value)) return undefined;
  // Data can hold a key named `constructor`, but never a function.
  const constructor: unknown = value.constructor;
  return typeof constructor === 'function'
    ? (constructor as { __typeson__type__?: string }).__typeson__type__
    : undefined;
}

/** Tells whether a reviver's result stands for a property that is there, and is `undefined`. */
export function meansUndefined(result: unknown): boolean {
  return markerOf(result) === 'TypesonUndefined';
}

/**
 * The promise to wait for in what a hook returned, if any. Only an `Async` hook may return a
 * native one, and another object with a `then` is always data.
 */
export function promiseIn(result: unknown, fromAsyncHook: boolean): Promise<unknown> | undefined {
  if (markerOf(result) === 'TypesonPromise') return (result as { p: Promise<unknown> }).p;
  if (fromAsyncHook && toStringTag(result) === 'Promise') return result as Promise<unknown>;
  return undefined;
}

/** The fields of the state with which a spec steers the iteration of keys. */
export const ITERATION_FLAGS = [
  'iterateIn',
  'iterateUnsetNumeric',
  'iterateSymbols',
  'addLength',
] as const;

/** A promise of either library, as an `Async` hook may return it. */
export type Eventually<Value> = Promise<Value> | { p: Promise<Value> };
