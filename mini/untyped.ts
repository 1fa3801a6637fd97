// What becomes of a value that no type takes: it stays, or its `toJSON` or its fields stand for it.
import { isContainer, isObject, isString, tagOf, type Fields } from './values.js';

/** The full import has types for these. In some runtimes they have a `toJSON`, which changes them. */
const NEEDS_A_TYPE = /^(Temporal|DOM|Uint8|URL|Headers|FormData)/;

/**
 * In the source of a class, signs of state outside its fields: private fields, a WeakMap keyed by
 * `this`, a base class, or `[native code]` and `[bytecode]`, which show nothing.
 */
const MAY_HIDE_STATE = /#|this|extends|code]/;

export function isJsonPrimitive(value: unknown): boolean {
  if (typeof value === 'number') return isFinite(value) && !Object.is(value, -0);
  return isString(value) || typeof value === 'boolean' || value === null;
}

export function toJsonOf(value: unknown): ((key: string) => unknown) | false {
  return (
    isObject(value) &&
    typeof value.toJSON === 'function' &&
    !NEEDS_A_TYPE.test(tagOf(value)) &&
    (value.toJSON as () => unknown)
  );
}

function showsItsData(instance: Fields): boolean {
  const keys = Object.keys(instance);
  if (!keys.length) {
    return !Reflect.ownKeys(instance).length && !MAY_HIDE_STATE.test(`${instance.constructor}`);
  }
  // A reactive cell's data is its `value`. Its fields are a library's, and marked as in `__isRef`.
  return !('value' in instance && keys.some((key) => /^__/.test(key)));
}

/** Tells whether a copy of its enumerable fields keeps a value's data. */
export function isItsFields(value: unknown): value is Fields {
  return isContainer(value) || (tagOf(value) === 'Object' && showsItsData(value as Fields));
}
