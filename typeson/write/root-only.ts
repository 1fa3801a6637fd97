import type { TypesonError } from '../../core/errors.js';
import type { Layer, Walk } from '../../core/layer.js';

const rootOnly: Layer = {
  name: 'rootOnly',
  hooks: {
    enter: (next) => (walk, place, source, freshLevels) => {
      const following = place.next;
      next(walk, place, source, freshLevels);
      // Drops the members from the list.
      place.next = following;
    },
    wait: () => () => {},
  },
};

/** Visits the root and none of its members, which is what typeson's `rootTypeName` shows an observer. */
export function visitRootOnly(walk: Walk): void {
  walk.join(rootOnly);
  try {
    void walk.start();
  } catch (error) {
    // The name needs no payload, so there is nothing to wait for.
    if ((error as TypesonError | undefined)?.code !== 'ASYNC_REQUIRED') throw error;
  }
}
