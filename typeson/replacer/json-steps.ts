// The steps of `JSON.stringify` around a replacer.
import { isIndex } from '../../platform/arrays.js';
import { isBoxed } from '../../platform/brands.js';
import { hasOwn, isObject, type Fields } from '../../platform/objects.js';

export function afterToJson(value: unknown, key: string): unknown {
  const toJson = (Object(value) === value || typeof value === 'bigint') && (value as Fields).toJSON;
  return typeof toJson === 'function' ? toJson.call(value, key) : value;
}

/** Tells whether JSON writes a value by its members. */
export function isJsonContainer(value: unknown): value is Fields {
  const { isRawJSON } = JSON as { isRawJSON?(value: unknown): boolean };
  return (
    isObject(value) &&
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
