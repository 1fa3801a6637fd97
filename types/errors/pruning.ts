// An error is often the only trace of a failure, so writing one must not fail. Whatever inside it
// cannot be kept is left out, and the data beside that stays.
import type { Layer, Walk } from '../../core/layer.js';
import { omittingHooks } from '../../core/write/omission.js';
import { cannotKeep } from '../../core/write/untyped.js';
import { isAnyError } from '../../platform/brands.js';
import { escapeKeyPathComponent } from '../../platform/key-path.js';
import { isObject, type Fields } from '../../platform/objects.js';
import { HARMLESS, settleLosses, type Pruned } from './losses.js';
import { readable } from './readable.js';

/** A stream, a socket, a request or a server. Its fields are its insides, and no data. */
function isLive(value: unknown): boolean {
  const has = (method: string): boolean => typeof (value as Fields)[method] === 'function';
  return isObject(value) && has('on') && ['pipe', 'destroy', 'close', 'end', 'kill'].some(has);
}

/** Tells whether the value that the walk is at lies inside an error. */
export function isInsideError(walk: Walk): boolean {
  if (!walk.has('insideErrors')) return false;
  const { inside, current } = walk.stateOf(insideErrors);
  return inside.has(current);
}

function hasThrowingGetter(value: unknown): value is object {
  const hasFields = isObject(value) && !Array.isArray(value) && !ArrayBuffer.isView(value);
  // `readable` gives itself as the value of a getter that throws.
  return hasFields && Object.values(readable(value)).includes(readable);
}

/** Notes which places lie inside errors, and refuses there what is no data. */
const insideErrors: Layer<Pruned> = {
  name: 'insideErrors',
  createState: () => ({ errors: new Map(), inside: new Set(), losses: [], current: undefined }),
  hooks: {
    visit: (next) => (walk, place, resolved) => {
      const pruned = walk.stateOf(insideErrors);
      const { errors, inside } = pruned;
      const { parent, next: following } = (pruned.current = place);
      if (!errors.has(parent) && !inside.has(parent)) return next(walk, place, resolved);
      inside.add(place);
      try {
        next(walk, place, resolved);
      } catch (problem) {
        // If a getter threw, the other properties can stay.
        const { value } = place;
        if (resolved || !hasThrowingGetter(value)) throw problem;
        place.next = following;
        place.names = undefined;
        walk.steps.encode(walk, place, readable(value));
      }
    },

    typeOf: (next) => (walk, value, isPayload) => {
      const type = next(walk, value, isPayload);
      if (type?.name === 'userObject' && isInsideError(walk) && isLive(value)) {
        throw cannotKeep('A stream');
      }
      return type;
    },

    check: (next) => (walk, value) => {
      next(walk, value);
      if (!isInsideError(walk)) return;
      if (typeof value === 'function' || typeof value === 'symbol' || isLive(value)) throw HARMLESS;
    },

    afterWalk: (next) => (walk) => {
      next(walk);
      settleLosses(walk, walk.stateOf(insideErrors));
    },

    // The user's error has no `fields` and no `hidden`, so its path has none either.
    pathOf: () => (walk, place) => {
      const { errors } = walk.stateOf(insideErrors);
      const keys: string[] = [];
      for (; place.parent; place = place.parent) {
        const isTable =
          errors.get(place.parent) && (place.key === 'fields' || place.key === 'hidden');
        if (!isTable) keys.push(escapeKeyPathComponent(`${place.key}`));
      }
      return keys.reverse().join('.');
    },
  },
};

/** Leaves out what fails inside an error, and notes the loss. */
const errorOmission: Layer = {
  name: 'errorOmission',
  hooks: /* @__PURE__ */ omittingHooks((walk, place, problem, isMember) => {
    const { inside, losses } = walk.stateOf(insideErrors);
    if (!inside.has(place)) return false;
    losses.push(isMember ? [place, undefined, problem] : [place.parent!, place.key, problem]);
    return true;
  }),
};

/** Brings in the two layers above at the first error, so that values without one do not pay for them. */
export const errorWatch: Layer = {
  name: 'errorWatch',
  hooks: {
    replace: (next) => (walk, place, type, value, isAsync) => {
      // `instanceof` is quick, and an error of another realm comes to one of the error types.
      const isError = (type.hasErrorPayload || value instanceof Error) && isAnyError(value);
      if (!isError) return next(walk, place, type, value, isAsync);
      walk.join(insideErrors);
      walk.join(errorOmission);
      walk.stateOf(insideErrors).errors.set(place, type.hasErrorPayload);
      try {
        return next(walk, place, type, value, isAsync);
      } catch (problem) {
        // The error itself went first, because a replacer may need its private fields.
        try {
          return next(walk, place, type, readable(value), isAsync);
        } catch {
          throw problem;
        }
      }
    },
  },
};
