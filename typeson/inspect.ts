import { isObject, toStringTag, type Fields } from '../platform/objects.js';

/** A JSON value that holds no others. */
export type Primitive = null | boolean | number | string;

/** What `JSON.parse` can give. */
export type JSON = Primitive | Primitive[] | JSON[] | { [key: string]: JSON };

/** What {@link getJSONType} can give. */
export type ObjectTypeString =
  | 'null'
  | 'array'
  | 'undefined'
  | 'boolean'
  | 'number'
  | 'string'
  | 'object'
  | 'symbol'
  | 'bigint'
  | 'function';

/** The names of JSON's own types, which no spec may take. */
export const JSON_TYPES: string[] = ['null', 'boolean', 'number', 'string', 'array', 'object'];

/** Gives `typeof value`, except for `'null'` and `'array'`. */
export function getJSONType(value: unknown): ObjectTypeString {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : typeof value;
}

/** Tells whether a value is a plain object or an instance of a class that extends no built-in. */
export function isUserObject(value: unknown): boolean {
  return toStringTag(value) === 'Object';
}

/** Tells whether a value has a `then` method and, if `catchCheck` is set, a `catch` method. */
export function isThenable(value: unknown, catchCheck?: boolean): boolean {
  return (
    isObject(value) &&
    typeof (value as Fields).then === 'function' &&
    (!catchCheck || typeof (value as Fields).catch === 'function')
  );
}

/**
 * Tells whether an object was made by a class, or by its twin in another realm or another copy of
 * a library. `null` asks for an object without a constructor.
 */
export function hasConstructorOf(
  value: unknown,
  // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- any constructor
  constructor: ({ __typeson__type__?: string } & Function) | null,
): boolean {
  if (!isObject(value)) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  const actual = prototype && Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  if (typeof actual !== 'function') return constructor === null;
  if (!constructor) return false;
  const marker = constructor.__typeson__type__;
  const sourceOf = Function.prototype.toString;
  return (
    actual === constructor ||
    (marker !== undefined && marker === actual.__typeson__type__) ||
    sourceOf.call(actual) === sourceOf.call(constructor)
  );
}
