import type { Place } from './place.js';

/** Sums up the paths that a document spells, in `$types` and in its references. */
export class PathCost {
  entries = 0;
  /** About the characters in all of them, and never more. */
  characters = 0;
  /** Whether a reference stands nearer to the root than its target. */
  hasShortcut = false;

  /** Counts a place that has type names. */
  add(place: Place, target?: Place): void {
    this.entries++;
    this.characters += place.pathLength + (target ? target.pathLength : 0);
    if (target && place.depth < target.depth) this.hasShortcut = true;
  }
}

/** Measures a graph anew, after its places have changed. */
export function pathCostOf(root: Place): PathCost {
  const cost = new PathCost();
  for (let place: Place | undefined = root; place; place = place.next) {
    if (place.names !== undefined) cost.add(place, place.target);
  }
  return cost;
}
