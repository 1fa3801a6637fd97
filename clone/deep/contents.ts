// How `clone` fills the commonest containers. Each function takes an unfinished copy and the
// means to copy a child.

import { hasOwn, isObject, toStringTag, type Fields } from '../../platform/objects.js';
import { entriesOf } from '../../platform/content-script.js';

/** Copies a child. The key is for its `toJSON`. */
export type CopyChild = <Child>(child: Child, key?: PropertyKey) => Child;

/** Deepens a spread copy. Its keys are own already, so assigning runs no setter. */
export function deepenObject(copy: Fields, copyChild: CopyChild): void {
  for (const key in copy) {
    if (hasOwn(copy, key)) {
      const child = copy[key];
      if (isObject(child)) copy[key] = copyChild(child);
    }
  }
  for (const key of Object.getOwnPropertySymbols(copy)) copy[key] = copyChild(copy[key]);
}

/**
 * Copies an array that has neither holes nor named keys; gives `false` for any other. Listing
 * values is many times quicker than making a string of each index.
 */
export function copyElements(array: unknown[]): unknown[] | false {
  const values = Object.values(array);
  return (
    values.length === array.length &&
    // A named key could make up for a hole, or for an element that is not enumerable.
    values.every((value, index) => index in array && value === array[index]) &&
    values
  );
}

export function deepenArray(copy: unknown[], copyChild: CopyChild): void {
  for (let index = 0; index < copy.length; index++) {
    const child = copy[index];
    if (isObject(child)) copy[index] = copyChild(child);
  }
}

export function fillMap(entries: Iterable<unknown[]>, copy: object, copyChild: CopyChild): void {
  for (const entry of entries) {
    Map.prototype.set.call(copy, copyChild(entry[0]), copyChild(entry[1]));
  }
}

export function fillSet(values: Iterable<unknown>, copy: object, copyChild: CopyChild): void {
  for (const value of values) Set.prototype.add.call(copy, copyChild(value));
}

/** A subclass may override its iterator, so the built-in one is used, except on a proxy. */
export function iterate(collection: object, kind: 'Map' | 'Set'): Iterable<unknown[]> {
  try {
    return entriesOf(collection, globalThis[kind]);
  } catch {
    return (collection as Map<unknown, unknown>).entries();
  }
}

/**
 * Gives `'Map'` or `'Set'` for an object literal that imitates one, as a store's collections may.
 * Its methods close over the original's entries, so only a real collection can be its copy.
 */
export function imitatedKindOf(source: object): string | undefined {
  const tag =
    hasOwn(source, Symbol.toStringTag) && hasOwn(source, Symbol.iterator) && toStringTag(source);
  return tag === 'Map' || tag === 'Set' ? tag : undefined;
}
