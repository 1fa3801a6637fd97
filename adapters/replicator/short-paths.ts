// replicator's documents are read by way of a `$types` document, which spells a path for each typed
// value. A long key over many such values would cost their product.
import type { Layer } from '../../core/seams.js';
import type { Spec } from '../../core/spec.js';
import { toDraft } from '../../core/write/layout.js';
import { cutIntoSegments } from '../../core/write/segments.js';

/** Below this, errors name the paths of the value, rather than those of segments. */
const MOST_PATH_CHARACTERS = 4e6;

const layer: Layer = {
  write(walk) {
    // No other reader sees this tree, so depth does no harm, and segments need not be the last resort.
    walk.layOut = () => {
      const { root, paths, pathCost } = walk;
      return toDraft(
        pathCost.characters > MOST_PATH_CHARACTERS ? cutIntoSegments(root) : root,
        paths,
      );
    };
  },
};

/** Takes no value, and only brings the layer along. */
export const shortPaths: Spec = { matches: [], test: () => false, hints: { layer } };
