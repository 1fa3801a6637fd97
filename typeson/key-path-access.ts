/* eslint-disable @typescript-eslint/no-explicit-any -- typeson's signatures use `any` */
import { unescapeKeyPathComponent } from '../platform/key-path.js';
import { defineOwn, hasOwn, isObject } from '../platform/objects.js';
import { TypesonError } from '../core/errors.js';

/** An object whose values may be such objects again. */
export type NestedObject = { [key: string]: any };

function follow(start: any, keys: string[], ownOnly: boolean | undefined): any {
  return keys.reduce(
    (holder, key) =>
      holder == null || (ownOnly && !hasOwn(holder, key)) ? undefined : holder[key],
    start,
  );
}

function keysOf(keyPath: string): string[] {
  return keyPath === '' ? [] : keyPath.split('.').map(unescapeKeyPathComponent);
}

/** Gives the value at a key path, or `undefined`. `ownOnly` leaves inherited keys out. */
export function getByKeyPath(object: any, keyPath: string, ownOnly?: boolean): any {
  return follow(object, keysOf(keyPath), ownOnly);
}

/**
 * Sets the value at a key path and returns the object; for the empty path it returns the value.
 *
 * @throws {TypesonError} If the path leads through `__proto__` or something that is no object.
 */
export function setAtKeyPath(object: unknown, keyPath: string, value: any, ownOnly?: boolean): any {
  const keys = keysOf(keyPath);
  const last = keys.pop();
  if (last === undefined) return value;
  const holder = keys.reduce(
    (parent, key) => (isObject(parent) ? follow(parent, [key], ownOnly) : undefined),
    object,
  );
  if (!isObject(holder) || [...keys, last].includes('__proto__')) {
    throw new TypesonError('BAD_REFERENCE', 'No object can take this key.', { path: keyPath });
  }
  if (last in holder) (holder as NestedObject)[last] = value;
  else defineOwn(holder, last, value);
  return object;
}
