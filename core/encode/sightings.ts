import { holds } from './copy.js';
import type { Place } from './place.js';

/** The first sight of an object that was a replacer's result, under `layers` types. */
export class PayloadSight {
  constructor(
    readonly place: Place,
    readonly layers: number,
  ) {}
}

/** Where each object of a graph was first seen. */
export class Sightings extends Map<unknown, Place | PayloadSight> {
  /**
   * Gives the first sight of a value, or notes that this is it.
   *
   * @param original For a replacer's result, what the replacer was given.
   */
  first(value: unknown, place: Place, original?: unknown): Place | PayloadSight | undefined {
    const first = this.get(value);
    if (first === undefined) {
      const { names } = place;
      const layers = Array.isArray(names) ? names.length : 1;
      this.set(value, names === undefined ? place : new PayloadSight(place, layers));
      return undefined;
    }
    // A replacer may return one scratch object each time, which is no shared data.
    const isScratch =
      original !== undefined && first instanceof PayloadSight && !holds(original, value);
    return isScratch ? undefined : first;
  }
}
