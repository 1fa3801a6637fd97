// Leaves out values that cannot be kept, instead of failing.
import { isJsonPrimitive } from '../../platform/objects.js';
import type { TypesonError } from '../errors.js';
import type { Hooks, Layer, Walk } from '../layer.js';
import type { Place } from './place.js';
import type { Refusal } from './untyped.js';

/**
 * Tells whether to leave out a value that threw.
 *
 * @param isMember The value is not that of the place, but a member of the Map or Set there.
 */
type MayOmit = (walk: Walk, place: Place, error: unknown, isMember?: boolean) => boolean;

/** Leaves a value out as JSON would: a property goes, and an element becomes `null`. */
export function omit(walk: Walk, place: Place): void {
  place.names = undefined;
  walk.steps.leaf(walk, place, Array.isArray(place.parent?.value) ? null : undefined);
}

/** Throws what the walk would throw when it comes to a value, without writing anything. */
function foresee(walk: Walk, value: unknown): void {
  const { steps } = walk;
  if (isJsonPrimitive(value) || steps.typeOf(walk, value) || steps.toJsonOf(walk, value)) return;
  steps.check(walk, value);
}

/** The hooks of a layer that leaves out each value for whose error `mayOmit` says so. */
export function omittingHooks(mayOmit: MayOmit): Hooks {
  const omits: MayOmit = (walk, place, error, isMember) =>
    !(error as Refusal | undefined)?.wasAskedFor && mayOmit(walk, place, error, isMember);

  return {
    visit: (next) => (walk, place, resolved) => {
      const following = place.next;
      try {
        next(walk, place, resolved);
      } catch (error) {
        if (!omits(walk, place, error)) throw error;
        // Drops the members that were listed before the failure.
        place.next = following;
        // The next occurrence may lie where nothing is left out.
        walk.seen.delete(place.value);
        omit(walk, place);
      }
    },

    wait:
      (next) =>
      (walk, place, promise, ...rest) => {
        const orNothing = promise.catch((error: unknown) => {
          if (!omits(walk, place, error)) throw error;
          place.names = undefined;
        });
        next(walk, place, orNothing, ...rest);
      },

    // A `null` would be a member that a Set or Map never had, so those lose whole entries.
    replace: (next) => (walk, place, type, value, isAsync) => {
      const payload = next(walk, place, type, value, isAsync);
      if (!type.collection || !Array.isArray(payload)) return payload;
      const stays = (member: unknown): boolean => {
        try {
          foresee(walk, member);
          return true;
        } catch (error) {
          return !omits(walk, place, error, true);
        }
      };
      return payload.filter(type.collection === 'pairs' ? (pair) => pair.every(stays) : stays);
    },
  };
}

/** The layer for `onUnsupported: 'omit'`. */
export const omission: Layer = {
  name: 'omission',
  hooks: /* @__PURE__ */ omittingHooks(
    (_walk, _place, error) => (error as TypesonError | undefined)?.code === 'UNSUPPORTED_VALUE',
  ),
};
