import { valueError } from '../../core/errors.js';
import type { Layer } from '../../core/layer.js';
import type { Place } from '../../core/write/place.js';

function liesInside(place: Place, outer: Place): boolean {
  let ancestor = place.parent;
  while (ancestor && ancestor.depth > outer.depth) ancestor = ancestor.parent;
  return ancestor === outer;
}

/**
 * The layer for `cyclic: false`: it writes an object at each occurrence, and refuses a cycle. Its
 * state has the last occurrence of each object.
 */
export const uncyclic: Layer<Map<unknown, Place>> = {
  name: 'uncyclic',
  createState: () => new Map(),
  hooks: {
    referIfSeen: () => (walk, place, value) => {
      const lastSeen = walk.stateOf(uncyclic);
      const last = lastSeen.get(value);
      if (last && liesInside(place, last)) {
        const message = 'The value contains itself. Leave out the option cyclic: false.';
        throw Object.assign(valueError('CYCLE', message), { wasAskedFor: true });
      }
      lastSeen.set(value, place);
      return false;
    },
  },
};
