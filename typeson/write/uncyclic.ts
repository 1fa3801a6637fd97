import { valueError } from '../../core/errors.js';
import type { Walk } from '../../core/seams.js';
import { override } from '../../core/write/override.js';
import type { Place } from '../../core/write/place.js';

/** The layer for `cyclic: false`: it writes an object at each occurrence, and refuses a cycle. */
export function repeatSharedObjects(walk: Walk): void {
  const lastSeen = new Map<unknown, Place>();
  override(walk, {
    referIfSeen: (place, value) => {
      // It is a cycle, and not mere sharing, if the last occurrence lies around this one.
      const last = lastSeen.get(value);
      let ancestor = last && place.parent;
      while (ancestor && ancestor.depth > last!.depth) ancestor = ancestor.parent;
      if (ancestor && ancestor === last) {
        const error = valueError(
          'CYCLE',
          'The value contains itself. Leave out the option cyclic: false.',
        );
        throw Object.assign(error, { wasAskedFor: true });
      }
      lastSeen.set(value, place);
      return false;
    },
  });
}
