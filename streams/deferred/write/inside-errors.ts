// An error often holds the socket, the query or the pool that failed. To read or await those would
// expose them, run them again or never end, so nothing inside an error becomes a part.
import type { Walk } from '../../../core/seams.js';
import { override } from '../../../core/write/override.js';
import type { Place } from '../../../core/write/place.js';
import { isAnyError } from '../../../platform/brands.js';
import { kindOf } from '../source.js';
import type { Draft } from './draft.js';

/** Wraps the steps of a walk from its first error on. Gives the function to tell of each error. */
function track(walk: Walk, draft: Draft): (error: Place) => void {
  const { visit, referIfSeen } = walk;
  const inside = new Set<Place>();
  /** The objects that were first met inside an error. */
  const firstPlaces = new Map<unknown, Place>();
  // The walk is depth first. Parents would not do: that of a symbol key's value lies in a table.
  let errorDepth = Infinity;

  const enter = (place: Place): void => {
    errorDepth = Math.min(errorDepth, place.depth);
    inside.add(place);
    draft.isInError = true;
  };

  /** Tells whether an object may have lost a part where it was first written, or been one. */
  const mayHaveLost = (value: object, { depth, next }: Place): boolean =>
    draft.hasLeftOut && !isAnyError(value) && (next?.depth === depth + 1 || Boolean(kindOf(value)));

  override(walk, {
    visit(place, resolved) {
      if (resolved || place.depth <= errorDepth) errorDepth = Infinity;
      draft.isInError = false;
      if (place.depth > errorDepth || inside.has(place)) enter(place);
      visit(place, resolved);
    },

    referIfSeen(place, value, original) {
      const first = !draft.isInError && firstPlaces.get(value);
      // Outside the error, the object is written anew, with its parts.
      if (first && mayHaveLost(value as object, first)) {
        firstPlaces.delete(value);
        walk.forget(value);
      }
      const isSeen = referIfSeen(place, value, original);
      if (!isSeen && draft.isInError) firstPlaces.set(value, place);
      return isSeen;
    },
  });
  return enter;
}

/** Keeps `draft.isInError` true for just the places that lie inside an error. */
export function watchErrors(walk: Walk, draft: Draft): void {
  const { replace } = walk;
  let enter: ReturnType<typeof track> | undefined;
  override(walk, {
    replace(place, type, value, isAsync) {
      if (isAnyError(value)) (enter ??= track(walk, draft))(place);
      return replace(place, type, value, isAsync);
    },
  });
}
