// A line that fails still holds promises and streams that only the writer will see to. The rest of
// its walk finds just those that would have been sent, also behind a getter, a `toJSON` or a type.
import type { TypesonError } from '../../../core/errors.js';
import type { ResolvedPayload, Walk } from '../../../core/seams.js';
import { override } from '../../../core/write/override.js';
import type { Place } from '../../../core/write/place.js';
import type { Fields } from '../../../platform/objects.js';
import { ignore } from '../source.js';
import type { Draft } from './draft.js';

/** Past a limit, or a cycle that the codec cannot keep, the walk may have no end. */
const isEndless = (error: unknown): boolean =>
  ['LIMIT_EXCEEDED', 'CYCLE'].includes((error as TypesonError)?.code);

/** Gives a function that visits what the walk has left, should it fail. */
export function prepareSweep(walk: Walk, draft: Draft): (error: unknown) => void {
  const { visit, wait } = walk;
  /** The place whose visit has not returned, and the one before which that run of visits ends. */
  let current: Place | undefined;
  let end: Place | undefined;
  let waiting: Map<Place, Promise<ResolvedPayload | void>> | undefined;
  let emitterDepth = Infinity;
  let hasFailed = false;

  function sweep(
    place: Place | undefined,
    last: Place | undefined,
    resolved?: ResolvedPayload,
  ): void {
    for (; place && place !== last; place = place.next, resolved = undefined) {
      try {
        walk.visit(place, resolved);
      } catch (error) {
        if (isEndless(error)) return;
      }
    }
    waiting?.forEach((payload, owner) =>
      payload.then((arrived) => arrived && sweep(owner, owner.next, arrived)),
    );
    waiting = undefined;
  }

  override(walk, {
    visit(place, resolved) {
      if (resolved) {
        waiting?.delete(place);
        end = place.next;
      }
      // An event emitter, such as a pool or an agent, holds sockets that others still use.
      const isInEmitter = !resolved && place.depth > emitterDepth;
      if (isInEmitter && hasFailed) return;
      current = place;
      if (!isInEmitter) {
        const isEmitter = typeof (place.value as Fields | undefined)?.on === 'function';
        emitterDepth = isEmitter ? place.depth : Infinity;
      }
      visit(place, resolved);
      current = undefined;
    },

    wait(place, promise, type, original, result) {
      draft.waits = true;
      const arrival = promise.then((payload) => ({ payload, type, original }), ignore);
      (waiting ??= new Map()).set(place, arrival);
      wait(place, promise, type, original, result);
    },
  });

  return (error) => {
    hasFailed = true;
    if (!isEndless(error)) sweep(current ? current.next : end, end);
  };
}
