// The steps of `JSON.stringify` around a replacer.
import { isIndex } from '../../platform/arrays.js';
import { isBoxed } from '../../platform/brands.js';
import { hasOwn, isObject, type Fields } from '../../platform/objects.js';

export type Replacer = (this: unknown, key: string, value: unknown) => unknown;

export function afterToJson(value: unknown, key: string): unknown {
  if (!isObject(value) && typeof value !== 'function' && typeof value !== 'bigint') return value;
  const toJson = (value as Fields).toJSON;
  return typeof toJson === 'function' ? toJson.call(value, key) : value;
}

/** Tells whether JSON leaves out a property with this value. */
export function isOmitted(value: unknown): boolean {
  return value === undefined || typeof value === 'function' || typeof value === 'symbol';
}

/** Tells whether JSON writes a value by its members. */
export function isJsonContainer(value: unknown): value is Fields {
  const { isRawJSON } = JSON as { isRawJSON?(value: unknown): boolean };
  if (!isObject(value)) return false;
  if (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) return true;
  return (
    !isRawJSON?.(value) &&
    ![Number, String, Boolean, BigInt].some((wrapper) => isBoxed(value, wrapper))
  );
}

export function allowedKeys(list: unknown[]): string[] {
  const isKey = (item: unknown): boolean =>
    typeof item === 'string' ||
    typeof item === 'number' ||
    isBoxed(item, String) ||
    isBoxed(item, Number);
  return [...new Set(list.filter(isKey).map(String))];
}

/** JSON writes keys in the order of a key list, where an object would put indexes first. */
export function withKeyOrder(object: Fields, keys: string[] | undefined): Fields {
  if (!keys?.some(isIndex)) return object;
  const ownKeys = (): string[] => [
    ...new Set([...keys.filter((key) => hasOwn(object, key)), ...Object.keys(object)]),
  ];
  return new Proxy(object, { ownKeys });
}
