// The steps of `JSON.stringify` around a replacer.
import { isIndex } from '../../platform/arrays.js';
import { isBoxed } from '../../platform/brands.js';
import { hasOwn, isObject, type Fields } from '../../platform/objects.js';
import type { Origins } from './origins.js';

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

/** Tells whether a replacer gave the same for two sights, be it in containers of its own making. */
export function isSameResult(first: unknown, second: unknown, origins: Origins): boolean {
  const compared = new Set<unknown>();
  for (const pairs = [[first, second]]; pairs.length > 0;) {
    const [one, other] = pairs.pop()! as Fields[];
    if (Object.is(one, other) || compared.has(one)) continue;
    if (
      !origins.isMade(one) ||
      !origins.isMade(other) ||
      Array.isArray(one) !== Array.isArray(other)
    )
      return false;
    compared.add(one);
    const keys = Object.keys(one);
    if (JSON.stringify(keys) !== JSON.stringify(Object.keys(other))) return false;
    for (const key of keys) pairs.push([one[key], other[key]] as Fields[]);
  }
  return true;
}
