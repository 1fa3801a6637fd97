// A replacer meets a shared object at each of its occurrences, and may drop or change it at any. The
// object is written at the first occurrence that is left. Later ones with the same result refer to that.
import { REFERENCE } from '../../core/format.js';
import { namesOf, type Place } from '../../core/write/place.js';
import { isObject, type Fields } from '../../platform/objects.js';
import type { Home, Origin } from './origins.js';
import type { Tracer } from './tracing.js';

const shapeOf = (value: unknown): unknown =>
  isObject(value) ? JSON.stringify([Array.isArray(value), Object.keys(value)]) : value;

/** Tells whether a replacer gave the same for two occurrences, be it in containers of its own making. */
function isSameResult(first: unknown, second: unknown, tracer: Tracer): boolean {
  if (Object.is(first, second)) return true;
  const compared = new Set<unknown>();
  for (const pairs = [[first, second]]; pairs.length > 0;) {
    const [one, other] = pairs.pop()! as Fields[];
    if (Object.is(one, other) || compared.has(one)) continue;
    if (!tracer.isMade(one) || !tracer.isMade(other) || shapeOf(one) !== shapeOf(other))
      return false;
    compared.add(one);
    for (const key of Object.keys(one)) pairs.push([one[key], other[key]]);
  }
  return true;
}

/**
 * Gives a new place the types of its origin, or makes it a reference.
 *
 * @param result What the replacer gave. For an object that it has kept, `origin.end.shown`.
 * @param open The homes whose members are being written.
 */
export function takeTypes(
  place: Place,
  origin: Origin,
  result: unknown,
  open: Set<unknown>,
  tracer: Tracer,
): void {
  if (!origin.target && !origin.homes) {
    place.names = origin.place.names;
    return;
  }
  let skipped = 0;
  const fits = (home: Home | undefined): boolean =>
    home !== undefined &&
    skipped >= home.typesSkipped &&
    (isSameResult(home.result, result, tracer) ||
      // A link back to an object that was edited leads to the edit, or the cycle would never close.
      (open.has(home.place) &&
        (result === origin.end.shown
          ? !tracer.mayWrap.has(home.result)
          : shapeOf(home.result) === shapeOf(result))));

  const names: string[] = [];
  // The payload of a type may be a reference, so types can lie on each link of a chain.
  for (let link: Origin | undefined = origin; link; link = link.target) {
    const { homes } = link;
    // To try all homes would be quadratic for a replacer that gives something new each time.
    const home = homes && [homes[0], homes[homes.length - 1]].find(fits);
    if (home) {
      names.push(REFERENCE + (home.typesOver + skipped - home.typesSkipped || ''));
      place.value = home.place;
      break;
    }
    homes?.push({ place, typesOver: names.length, typesSkipped: skipped, result });
    names.push(...namesOf(link.place).slice(skipped));
    if (link.target) skipped = Number(names.pop()!.slice(1));
  }
  place.names = names.length > 1 ? names : names[0];
}
