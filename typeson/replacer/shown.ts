// What a replacer is shown: a copy of the walked value, with payloads in the place of typed values
// and with a shared object at each of its occurrences. The walked value stays as it is.
import { REFERENCE } from '../../core/format.js';
import { targetOf, type Place } from '../../core/write/place.js';
import { isObject, isPlainObject, type Fields } from '../../platform/objects.js';

/** For each container of the walk, the copy that is shown. */
export type Copies = Map<unknown, Fields>;

export const copyOf = (container: unknown): Fields =>
  (Array.isArray(container) ? container.slice() : { ...(container as Fields) }) as Fields;

/** Any other object is the caller's own, which the walk has left to JSON. */
export const isWalked = (value: unknown): value is Fields =>
  isObject(value) && (Array.isArray(value) || isPlainObject(value));

/** Follows the references that have no type of their own. */
export function sourceOf(place: Place): Place {
  while (place.names === REFERENCE) place = targetOf(place)!;
  return place;
}

export function copiesOf(root: Place): Copies {
  const copies: Copies = new Map();
  function show(value: unknown): Fields {
    let copy = copies.get(value);
    if (!copy) copies.set(value, (copy = copyOf(value)));
    return copy;
  }
  for (let place: Place | undefined = root; place; place = place.next) {
    const { value, names } = sourceOf(place);
    // The holder of a symbol key's value is no place of the list.
    if (place.key === 'value') show(place.parent!.value);
    if (!isObject(value) && !targetOf(place)) continue;
    const shown = isWalked(value) ? show(value) : value;
    if (place.parent) show(place.parent.value)[place.key] = shown;
    // The walk makes no place for a Map's entry of two primitives.
    for (
      let index = 0;
      names && Array.isArray(value) && !targetOf(place) && index < value.length;
      index++
    ) {
      if (Array.isArray(value[index])) (shown as Fields)[index] = show(value[index]);
    }
  }
  return copies;
}

/** To copy a larger object at each occurrence could cost far more than the whole document. */
const MOST_MEMBERS_TO_COPY = 32;

/**
 * Makes the object that a replacer is shown where a shared one occurs again. It looks the same, but
 * is new to a replacer that guards against cycles by dropping each object that it has seen.
 */
export const standInFor = (shown: object, size: number): object =>
  size > MOST_MEMBERS_TO_COPY ? new Proxy(shown, {}) : copyOf(shown);

/** Tells whether a replacer has deleted a key from a stand-in, which it left at first. */
export const hasLostKey = (standIn: object, size: number): boolean =>
  size <= MOST_MEMBERS_TO_COPY && !Array.isArray(standIn) && Object.keys(standIn).length < size;
