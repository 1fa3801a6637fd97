// A replacer can leave of a payload something that its type refuses. That is then plain data.
import type { TypesonError } from '../../core/errors.js';
import { REFERENCE } from '../../core/format.js';
import type { Walk } from '../../core/layer.js';
import { createState } from '../../core/state.js';
import { listFrom, namesOf, targetOf, type Place } from '../../core/write/place.js';
import { hasOwn, isPlainObject } from '../../platform/objects.js';

function isRefused(place: Place, { engine, options }: Walk): boolean {
  const type = engine.byName.get(namesOf(place).pop()!);
  try {
    if (type?.hasPureReviver) type.revive?.(place.value, createState(options));
    return false;
  } catch (error) {
    return (error as TypesonError | undefined)?.code === 'BAD_PAYLOAD';
  }
}

/**
 * Looks at the payloads before a replacer does. Gives the function to call afterwards, with the
 * walked place of each payload that has been written. It takes the types off the refused ones.
 */
export function guardPayloads(walked: Place[], walk: Walk): (sources: Map<Place, Place>) => void {
  // A reviver refuses even a sound payload if it needs a part revived first, as a view needs the
  // one whose buffer it shares. Such a payload counts as sound while it has its keys.
  const neededKeys = new Map<Place | undefined, string[]>();
  for (const place of walked) {
    const { value, names } = place;
    if (names && typeof value === 'object' && isRefused(place, walk)) {
      neededKeys.set(place, isPlainObject(value) ? Object.keys(value!) : []);
    }
  }

  return (sources) => {
    const refused = new Set<unknown>();
    const places = listFrom(walk.root);
    for (const place of places) {
      const source = sources.get(place);
      const lacksKey = neededKeys.get(source)?.some((key) => !hasOwn(place.value as object, key));
      if (source && (lacksKey ?? isRefused(place, walk))) refused.add(place);
      const needsIt = neededKeys.has(sources.get(place.parent!));
      if (needsIt && refused.has(targetOf(place) ?? place)) refused.add(place.parent);
    }
    for (const place of places) {
      if (refused.has(place)) place.names = undefined;
      // There are no types left for it to go under.
      else if (refused.has(targetOf(place))) place.names = REFERENCE;
    }
  };
}
