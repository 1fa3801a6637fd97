// Ties the walk of a line to its draft.
//
// A line that fails still holds promises and streams that only the writer will see to. The rest of
// its walk finds just those that would have been sent, also behind a getter, a `toJSON` or a type.
import type { TypesonError } from '../../../core/errors.js';
import type { Layer, ResolvedPayload, Walk } from '../../../core/layer.js';
import type { Place } from '../../../core/write/place.js';
import { isAnyError } from '../../../platform/brands.js';
import type { Fields } from '../../../platform/objects.js';
import { ignore } from '../source.js';
import { draftOf, type Draft, type DraftState } from './draft.js';
import { noteError } from './inside-errors.js';

/** Past a limit, or a cycle that the codec cannot keep, the walk may have no end. */
const isEndless = (error: unknown): boolean =>
  ['LIMIT_EXCEEDED', 'CYCLE'].includes((error as TypesonError)?.code);

/** How far a walk has come, so that a sweep can go on from there. */
interface Progress {
  /** The place whose visit has not returned, and the one before which that run of visits ends. */
  current?: Place | undefined;
  end?: Place | undefined;
  waiting?: Map<Place, Promise<ResolvedPayload | void>> | undefined;
  emitterDepth: number;
  hasFailed: boolean;
}

/** Visits the places from one up to another, whatever they throw. */
function sweep(
  walk: Walk,
  place: Place | undefined,
  last: Place | undefined,
  resolved?: ResolvedPayload,
): void {
  for (; place && place !== last; place = place.next, resolved = undefined) {
    try {
      walk.steps.visit(walk, place, resolved);
    } catch (error) {
      if (isEndless(error)) return;
    }
  }
  const progress = walk.stateOf(streamDraft);
  progress.waiting?.forEach((payload, owner) =>
    payload.then((arrived) => arrived && sweep(walk, owner, owner.next, arrived)),
  );
  progress.waiting = undefined;
}

/** A codec's call has no argument for the draft, so it waits here until the walk starts. */
let starting: Draft | undefined;

/** Runs `write`, which must start one walk at once, and gives that walk the draft. */
export function withDraft<Result>(draft: Draft, write: () => Result): Result {
  starting = draft;
  try {
    return write();
  } finally {
    starting = undefined;
  }
}

export const streamDraft: Layer<Progress> = {
  name: 'streamDraft',
  createState: () => ({
    current: undefined,
    end: undefined,
    waiting: undefined,
    emitterDepth: Infinity,
    hasFailed: false,
  }),
  hooks: {
    beforeWalk: (next) => (walk) => {
      next(walk);
      const draft = ((walk.state as DraftState).streamDraft = starting!);
      draft.sweep = (error) => {
        const progress = walk.stateOf(streamDraft);
        const { current, end } = progress;
        progress.hasFailed = true;
        if (!isEndless(error)) sweep(walk, current ? current.next : end, end);
      };
    },

    visit: (next) => (walk, place, resolved) => {
      const progress = walk.stateOf(streamDraft);
      if (resolved) {
        progress.waiting?.delete(place);
        progress.end = place.next;
      }
      // An event emitter, such as a pool or an agent, holds sockets that others still use.
      const isInEmitter = !resolved && place.depth > progress.emitterDepth;
      if (isInEmitter && progress.hasFailed) return;
      progress.current = place;
      if (!isInEmitter) {
        const isEmitter = typeof (place.value as Fields | undefined)?.on === 'function';
        progress.emitterDepth = isEmitter ? place.depth : Infinity;
      }
      next(walk, place, resolved);
      progress.current = undefined;
    },

    replace: (next) => (walk, place, type, value, isAsync) => {
      if (isAnyError(value)) noteError(walk, place);
      return next(walk, place, type, value, isAsync);
    },

    wait: (next) => (walk, place, promise, type, original, result) => {
      draftOf(walk.state).waits = true;
      const arrival = promise.then((payload) => ({ payload, type, original }), ignore);
      (walk.stateOf(streamDraft).waiting ??= new Map()).set(place, arrival);
      next(walk, place, promise, type, original, result);
    },
  },
};
