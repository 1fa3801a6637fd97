import { isOrdinaryObject } from '../../platform/brands.js';
import { isObject, toStringTag, type Fields } from '../../platform/objects.js';
import { valueError } from '../errors.js';

/** Holes that are written one by one cost text and time, though the array holds nothing. */
const MOST_HOLES = 16777216;

/** Tells whether JSON keeps a value as it is, so that no type is asked about it. */
export function isJsonPrimitive(value: unknown): boolean {
  if (typeof value === 'string') return true;
  if (typeof value === 'number') return value === 0 ? 1 / value > 0 : value - value === 0;
  return typeof value === 'boolean' || value === null;
}

/**
 * Tells whether an instance of no registered type goes into the tree untouched, for
 * `JSON.stringify` or a channel to deal with. Of any other, the fields are copied.
 */
export function isOpaque(value: object): boolean {
  if (typeof (value as Fields).toJSON === 'function' || ArrayBuffer.isView(value)) return true;
  if (isOrdinaryObject(value)) return false;
  return toStringTag(value) === 'String' || Object.keys(value).length === 0;
}

export function copyObject(source: object, isForText: boolean): Fields {
  const copy: Fields = { ...source };
  // `JSON.stringify` skips them by itself, and looking for them is slow.
  if (!isForText) for (const symbol of Object.getOwnPropertySymbols(copy)) delete copy[symbol];
  return copy;
}

export function refuseVastHoles(array: ArrayLike<unknown>): void {
  if (array.length > MOST_HOLES && array.length - Object.values(array).length > MOST_HOLES) {
    throw valueError('LIMIT_EXCEEDED', 'The array has too many holes. Register arrayNonindexKeys.');
  }
}

/** Copies the elements of an array, and keeps its holes. */
export function copyArray(source: unknown[]): unknown[] {
  refuseVastHoles(source);
  const copy = new Array<unknown>(source.length);
  Array.prototype.forEach.call(source, (element, index) => (copy[index] = element));
  return copy;
}

/** Tells whether an object has a value in an own data property. */
export function holds(owner: unknown, value: unknown): boolean {
  return (
    isObject(owner) &&
    Reflect.ownKeys(owner).some(
      (key) => Object.getOwnPropertyDescriptor(owner, key)?.value === value,
    )
  );
}
