import { valueError } from '../errors.js';
import { holds } from './copy.js';
import type { Place } from './place.js';

/** The first sight of an object that was a replacer's result, under `layers` types. */
class PayloadSight {
  constructor(
    readonly place: Place,
    readonly layers: number,
  ) {}
}

/** Where each object of a graph was first seen. */
export type Sightings = Map<unknown, Place | PayloadSight>;

/**
 * Gives the first sight of a value, or notes that this is it.
 *
 * @param original For a replacer's result, what the replacer was given.
 */
export function firstSight(
  seen: Sightings,
  value: unknown,
  place: Place,
  original: unknown,
): Place | PayloadSight | undefined {
  const first = seen.get(value);
  if (first === undefined) {
    const { names } = place;
    const layers = Array.isArray(names) ? names.length : 1;
    seen.set(value, names === undefined ? place : new PayloadSight(place, layers));
    return undefined;
  }
  // A replacer may return one scratch object each time, which is no shared data.
  const isScratch =
    original !== undefined && first instanceof PayloadSight && !holds(original, value);
  return isScratch ? undefined : first;
}

/** Under `cyclic: false`, tells a cycle from mere sharing by where an object was last seen. */
export function refuseCycle(lastSeen: Map<unknown, Place>, value: unknown, place: Place): void {
  const last = lastSeen.get(value);
  let ancestor = last && place.parent;
  while (ancestor && ancestor.depth > last!.depth) ancestor = ancestor.parent;
  if (ancestor && ancestor === last) {
    throw valueError('CYCLE', 'The value contains itself. Leave out the option cyclic: false.');
  }
  lastSeen.set(value, place);
}
