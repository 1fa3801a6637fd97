// An error often holds the socket, the query or the pool that failed. To read or await those would
// expose them, run them again or never end, so nothing inside an error becomes a part.
import type { Layer, Walk } from '../../../core/layer.js';
import type { Place } from '../../../core/write/place.js';
import { isAnyError } from '../../../platform/brands.js';
import { kindOf } from '../source.js';
import { draftOf } from './draft.js';

interface Tracking {
  inside: Set<Place>;
  /** The objects that were first met inside an error. */
  firstPlaces: Map<unknown, Place>;
  /** The walk is depth first. Parents would not do: that of a symbol key's value lies in a table. */
  errorDepth: number;
}

function enter(walk: Walk, place: Place): void {
  const tracking = walk.stateOf(streamErrors);
  tracking.errorDepth = Math.min(tracking.errorDepth, place.depth);
  tracking.inside.add(place);
  draftOf(walk.state).isInError = true;
}

/** Tells whether an object may have lost a part where it was first written, or been one. */
function mayHaveLost(value: object, { depth, next }: Place): boolean {
  return !isAnyError(value) && (next?.depth === depth + 1 || Boolean(kindOf(value)));
}

/** Keeps `draft.isInError` true for just the places that lie inside an error. */
const streamErrors: Layer<Tracking> = {
  name: 'streamErrors',
  createState: () => ({ inside: new Set(), firstPlaces: new Map(), errorDepth: Infinity }),
  hooks: {
    visit: (next) => (walk, place, resolved) => {
      const tracking = walk.stateOf(streamErrors);
      if (resolved || place.depth <= tracking.errorDepth) tracking.errorDepth = Infinity;
      draftOf(walk.state).isInError = false;
      if (place.depth > tracking.errorDepth || tracking.inside.has(place)) enter(walk, place);
      next(walk, place, resolved);
    },

    referIfSeen: (next) => (walk, place, value, original) => {
      const { firstPlaces } = walk.stateOf(streamErrors);
      const draft = draftOf(walk.state);
      const first = !draft.isInError && firstPlaces.get(value);
      // Outside the error, the object is written anew, with its parts.
      if (first && draft.hasLeftOut && mayHaveLost(value as object, first)) {
        firstPlaces.delete(value);
        walk.seen.delete(value);
      }
      const isSeen = next(walk, place, value, original);
      if (!isSeen && draft.isInError) firstPlaces.set(value, place);
      return isSeen;
    },
  },
};

/** Is told of each error that a walk meets. Lines without one do not pay for the layer above. */
export function noteError(walk: Walk, place: Place): void {
  walk.join(streamErrors);
  enter(walk, place);
}
