// A replacer meets a shared object at each of its occurrences, and may drop or change it at any. The
// object is written at the first occurrence that is left. Later ones with the same result refer to that.
import { REFERENCE } from '../../core/format.js';
import { namesOf, targetOf, type Place } from '../../core/write/place.js';
import type { Fields } from '../../platform/objects.js';
import type { Origins } from './origins.js';

/** Where a shared value of the walk has been written. */
interface Home {
  place: Place;
  /** How many types stand over the value there, and how many of its own outer ones are missing. */
  typesOver: number;
  typesSkipped: number;
  /** What the replacer gave for it. */
  result: unknown;
}

/** Tells whether a replacer gave the same for two occurrences, be it in containers of its own making. */
function isSameResult(first: unknown, second: unknown, origins: Origins): boolean {
  const compared = new Set<unknown>();
  for (const pairs = [[first, second]]; pairs.length > 0;) {
    const [one, other] = pairs.pop()! as Fields[];
    if (Object.is(one, other) || compared.has(one)) continue;
    if (!origins.isMade(one) || !origins.isMade(other)) return false;
    const shapeOf = (made: Fields): string =>
      JSON.stringify([Array.isArray(made), Object.keys(made)]);
    if (shapeOf(one) !== shapeOf(other)) return false;
    compared.add(one);
    for (const key of Object.keys(one)) pairs.push([one[key], other[key]]);
  }
  return true;
}

/**
 * Gives a new place the types of the walked place `origin`, or makes it a reference. Unless it
 * refers, the result is the walked place that holds the payload.
 */
export type TakeTypes = (place: Place, origin: Place, result: unknown) => Place | undefined;

/** @param open Has the walked places around the one at hand. */
export function trackSharing(walked: Place[], origins: Origins, open: Set<unknown>): TakeTypes {
  const homes = new Map(walked.map((place) => [targetOf(place), [] as Home[]]));

  return (place, origin, result) => {
    let names: string[] = [];
    let link: Place | undefined = origin;
    // The payload of a type may be a reference, so types can lie on each link of a chain.
    for (let skipped = 0; link;) {
      const known = homes.get(link);
      // A copy of an object inside a copy of itself would never end.
      const closesCycle = open.has(link) && origins.isMade(result);
      // To try all homes would be quadratic for a replacer that gives something new each time.
      const home = [known?.[known.length - 1], known?.[0]].find(
        (home) =>
          home &&
          skipped >= home.typesSkipped &&
          (closesCycle ? origins.isMade(home.result) : isSameResult(home.result, result, origins)),
      );
      if (home) {
        names.push(REFERENCE + (home.typesOver + skipped - home.typesSkipped || ''));
        place.value = home.place;
        link = undefined;
        break;
      }
      known?.push({ place, typesOver: names.length, typesSkipped: skipped, result });
      names = names.concat(namesOf(link).slice(skipped));
      if (!targetOf(link)) break;
      skipped = Number(names.pop()!.slice(1));
      link = targetOf(link);
    }
    place.names = names.length > 1 ? names : names[0];
    return link;
  };
}
