// A replacer can leave of a payload something that its type refuses. That is then plain data.
import type { TypesonError } from '../../core/errors.js';
import { REFERENCE } from '../../core/format.js';
import type { Walk } from '../../core/layer.js';
import { createState } from '../../core/state.js';
import { listFrom, namesOf, targetOf, type Place } from '../../core/write/place.js';
import { hasOwn, isPlainObject } from '../../platform/objects.js';
import { asOrigin, type Origin } from './origins.js';

export function isRefused(place: Place, { engine, options }: Walk, payload = place.value): boolean {
  const type = engine.byName.get(namesOf(place).pop()!);
  try {
    if (type?.hasPureReviver) type.revive?.(payload, createState(options));
    return false;
  } catch (error) {
    return (error as TypesonError | undefined)?.code === 'BAD_PAYLOAD';
  }
}

/**
 * A reviver refuses even a sound payload if it needs a part revived first, as a view needs the one
 * whose buffer it shares. Such a payload counts as sound while it has its keys.
 */
function isBroken(place: Place, { end }: Origin, walk: Walk): boolean {
  if (!isRefused(place, walk)) return false;
  const parts = isPlainObject(end.members) ? end.members! : {};
  const needsParts =
    Object.values(parts).some((part) => asOrigin(part)?.homes) || isRefused(end.place, walk);
  return !needsParts || Object.keys(parts).some((key) => !hasOwn(place.value as object, key));
}

/** Takes the types off the edited payloads that could not be read, and off those that need them. */
export function untypeBroken(edited: Map<Place, Origin>, walk: Walk): void {
  const broken = new Set<unknown>();
  for (const [place, origin] of edited) if (isBroken(place, origin, walk)) broken.add(place);
  if (broken.size === 0) return;
  const places = listFrom(walk.root);
  for (const place of places) {
    const { parent } = place;
    const isLost = broken.has(targetOf(place) ?? place);
    if (isLost && parent?.names && isRefused(parent, walk)) broken.add(parent);
  }
  for (const place of places) {
    if (broken.has(place)) place.names = undefined;
    // There are no types left for it to go under.
    else if (broken.has(targetOf(place))) place.names = REFERENCE;
  }
}
