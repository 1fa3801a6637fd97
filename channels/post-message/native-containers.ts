// The walk opens a Map, a Set or an irregular array as a payload, to look for types inside. This
// turns such a payload back into the container, wherever a reader does not need to get inside.
import { hasReservedKey } from '../../core/format.js';
import type { Walk } from '../../core/layer.js';
import type { Type } from '../../core/type.js';
import { namesOf, type Place } from '../../core/write/place.js';
import { isPlainObject, type Fields } from '../../platform/objects.js';

/** The containers that are made again, by the places of their payloads. */
export type Natives = Map<Place, { type: Type; value: unknown }>;

/** Code that copies or compares a tree, as Dexie does, loops over every hole of an array. */
const LONGEST_NATIVE = 2 ** 24;

/** Paths lead into an array, so it can be native whatever it holds. They do not lead into a Map or a Set. */
function isArray({ names, value }: Place): boolean {
  const innermost = Array.isArray(names) ? names.at(-1) : names;
  return innermost === 'postedArray' && (value as unknown[]).length <= LONGEST_NATIVE;
}

const isCollection = ({ names }: Place): boolean => names === 'postedMap' || names === 'postedSet';

/** Finds the places that hold, at any depth, something that a reader has to revive or to copy. */
function findOpenPlaces(places: Place[], targets: Map<Place, Place>): Set<Place> {
  const open = new Set<Place>();
  function openAbove({ parent }: Place): void {
    for (; parent && !open.has(parent); parent = parent.parent) open.add(parent);
  }
  let isRevived = hasReservedKey(places[0].value);
  for (const place of places) {
    const source = targets.get(place) ?? place;
    const isNativeArray = source.names === 'postedArray' && isArray(source);
    if (!source.names || isNativeArray || isCollection(source)) continue;
    isRevived = true;
    openAbove(place);
    if (place.target) openAbove(place.target);
  }
  // A reader leaves a tree without types as it is.
  if (!isRevived) return open;

  // Otherwise it copies each object outside a collection, which would end its sharing with one inside.
  for (const [reference, target] of targets) {
    if (!Array.isArray(target.value) && !isPlainObject(target.value)) continue;
    for (let one = reference, other = target; one !== other;) {
      if (one.depth < other.depth) [one, other] = [other, one];
      if (one !== target && isCollection(one)) {
        open.add(one);
        openAbove(one);
      }
      one = one.parent!;
    }
  }
  return open;
}

/**
 * Makes the empty containers, and takes the names of their types off their places.
 *
 * @param targets For each reference that will share its target's value, that target.
 */
export function createNatives(walk: Walk, places: Place[], targets: Map<Place, Place>): Natives {
  const natives: Natives = new Map();
  let open: Set<Place> | undefined;
  for (const place of places) {
    if (!place.names) continue;
    if (isCollection(place)) open ??= findOpenPlaces(places, targets);
    if (isCollection(place) ? open!.has(place) : !isArray(place)) continue;
    const names = namesOf(place);
    const type = walk.engine.byName.get(names.pop()!)!;
    place.names = names.length > 1 ? names : names[0];
    natives.set(place, { type, value: type.create!(place.value, walk.state) });
  }
  return natives;
}

/** Puts the containers in the place of their payloads, once those are complete. */
export function fillNatives({ state }: Walk, natives: Natives): void {
  for (const [{ parent, key }, { value }] of natives) {
    if (parent) (parent.value as Fields)[key] = value;
  }
  for (const [place, { type, value }] of natives) type.fill!(value, place.value, state);
}
