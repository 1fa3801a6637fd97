// Leaves out values that cannot be kept, in the place of failing.
import { isJsonPrimitive } from '../../platform/objects.js';
import type { TypesonError } from '../errors.js';
import type { Walk } from '../seams.js';
import { override } from './override.js';
import type { Place } from './place.js';
import type { Refusal } from './untyped.js';

/**
 * Tells whether to leave out a value that threw.
 *
 * @param isMember The value is not that of the place, but a member of the Map or Set there.
 */
export type MayOmit = (place: Place, error: unknown, isMember?: boolean) => boolean;

/** Leaves a value out as JSON would: a property goes, and an element becomes `null`. */
export function omit(walk: Walk, place: Place): void {
  place.names = undefined;
  walk.leaf(place, Array.isArray(place.parent?.value) ? null : undefined);
}

/** Makes a walk leave out each value for whose error `mayOmit` says so. */
export function allowOmissions(walk: Walk, mayOmit: MayOmit): void {
  const { visit, replace, wait } = walk;
  const omits: MayOmit = (place, error, isMember) =>
    !(error as Refusal | undefined)?.wasAskedFor && mayOmit(place, error, isMember);

  override(walk, {
    visit: (place, resolved) => {
      const { next } = place;
      try {
        visit(place, resolved);
      } catch (error) {
        if (!omits(place, error)) throw error;
        place.next = next;
        // The next occurrence may lie where nothing is left out.
        walk.forget(place.value);
        omit(walk, place);
      }
    },

    wait: (place, promise, ...rest) => {
      const orNothing = promise.catch((error: unknown) => {
        if (!omits(place, error)) throw error;
        place.names = undefined;
      });
      wait(place, orNothing, ...rest);
    },

    // A `null` would be a member that a Set or Map never had, so those lose whole entries.
    replace: (place, type, value, isAsync) => {
      const payload = replace(place, type, value, isAsync);
      if (!type.isShallow || !Array.isArray(payload)) return payload;
      const stays = (member: unknown): boolean => {
        try {
          if (!isJsonPrimitive(member) && !walk.typeOf(member) && !walk.toJsonOf(member))
            walk.check(member);
          return true;
        } catch (error) {
          return !omits(place, error, true);
        }
      };
      return payload.filter((entry) =>
        type.freshLevels === 1 ? stays(entry) : entry.every(stays),
      );
    },
  });
}

/** The layer for `onUnsupported: 'omit'`. */
export function omitUnsupported(walk: Walk): void {
  if (walk.options.onUnsupported !== 'omit') return;
  allowOmissions(
    walk,
    (_, error) => (error as TypesonError | undefined)?.code === 'UNSUPPORTED_VALUE',
  );
}
