// A replacer can leave of a payload something that its type refuses. That is then plain data.
import type { TypesonError } from '../../core/errors.js';
import { REFERENCE } from '../../core/format.js';
import type { Walk } from '../../core/seams.js';
import { createState } from '../../core/state.js';
import { listFrom, namesOf, targetOf, type Place } from '../../core/write/place.js';

function isRefused(place: Place, { registry, options }: Walk): boolean {
  const type = registry.byName.get(namesOf(place).pop()!);
  try {
    // Only the package's own revivers are known to check their payloads, and to do nothing else.
    if (type?.isBuiltin && !type.reviveAsync) type.revive?.(place.value, createState(options));
    return false;
  } catch (error) {
    return (error as TypesonError | undefined)?.code === 'BAD_PAYLOAD';
  }
}

/** Takes the types off those of the `edited` places whose payloads would not read back. */
export function untypeRefused(edited: Set<Place>, walk: Walk): void {
  const refused = new Set([...edited].filter((place) => place.names && isRefused(place, walk)));
  if (refused.size === 0) return;
  for (const place of listFrom(walk.root)) {
    if (refused.has(place)) place.names = undefined;
    // There are no types left for it to go under.
    else if (refused.has(targetOf(place)!)) place.names = REFERENCE;
  }
}
