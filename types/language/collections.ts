import { isMap, isSet } from '../../platform/brands.js';
import { toStringTag } from '../../platform/objects.js';

type Imitation = Set<unknown> & { toJSON(): Iterable<unknown> };

/** Tells whether a `toJSON` gives just the entries: then they are all the data, and none is secret. */
function showsItsEntries(value: Imitation): boolean {
  const [own, shown] = [value, value.toJSON()].map((entries) => [...entries].flat());
  return own.length === shown.length && own.every((part, at) => Object.is(part, shown[at]));
}

/**
 * Tells whether a value acts as a Map or Set although it fails the brand check, as reactive state
 * does. A proxy of one would otherwise be written as `{}`, and a store's imitation as an array.
 */
function actsAs(value: unknown, collection: MapConstructor | SetConstructor): boolean {
  try {
    const imitation = value as Imitation;
    // This throws for an object that merely inherits from the prototype.
    if (value instanceof collection) {
      value.has(0);
      return true;
    }
    return (
      toStringTag(value) === collection.name && 'forEach' in imitation && showsItsEntries(imitation)
    );
  } catch {
    return false;
  }
}

export function isAnyMap(value: unknown): value is Map<unknown, unknown> {
  return isMap(value) || actsAs(value, Map);
}

export function isAnySet(value: unknown): value is Set<unknown> {
  return isSet(value) || actsAs(value, Set);
}
