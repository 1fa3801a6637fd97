import type { TypesonError } from '../../core/errors.js';
import type { Walk } from '../../core/seams.js';
import { override } from '../../core/write/override.js';

/** Visits the root and none of its members, which is what typeson's `rootTypeName` shows an observer. */
export function visitRootOnly(walk: Walk): void {
  const { enter } = walk;
  override(walk, {
    enter(place, source, freshLevels) {
      const { next } = place;
      enter(place, source, freshLevels);
      place.next = next;
    },
    wait() {},
  });
  try {
    void walk.start();
  } catch (error) {
    // The name needs no payload, so there is nothing to wait for.
    if ((error as TypesonError | undefined)?.code !== 'ASYNC_REQUIRED') throw error;
  }
}
