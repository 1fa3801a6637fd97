// An error is often the only trace of a failure, so writing one must not fail. Whatever inside it
// cannot be kept is left out, and the data beside that stays.
import type { Walk } from '../../core/seams.js';
import { override } from '../../core/write/override.js';
import { allowOmissions } from '../../core/write/omission.js';
import type { Place } from '../../core/write/place.js';
import { cannotKeep } from '../../core/write/untyped.js';
import { isAnyError } from '../../platform/brands.js';
import { escapeKeyPathComponent } from '../../platform/key-path.js';
import { isObject, type Fields } from '../../platform/objects.js';
import { HARMLESS, settleLosses, type Pruned } from './losses.js';
import { readable } from './readable.js';

/** Throws for a value of no type that cannot be kept inside an error. */
type CheckPart = (value: unknown) => void;

/** A stream, a socket, a request or a server. Its fields are its insides, and no data. */
function isLive(value: unknown): boolean {
  const has = (method: string): boolean => typeof (value as Fields)[method] === 'function';
  return isObject(value) && has('on') && ['pipe', 'destroy', 'close', 'end', 'kill'].some(has);
}

/** Wraps the steps that the values inside errors take. */
function startPruning(walk: Walk, checkPart: CheckPart | undefined): Pruned {
  const { visit, typeOf, check } = walk;
  const pruned: Pruned = { errors: new Map(), inside: new Set(), losses: [] };
  const { errors, inside, losses } = pruned;
  let current: Place | undefined;

  override(walk, {
    visit: (place, resolved) => {
      const { parent, next } = (current = place);
      if (!errors.has(parent) && !inside.has(parent)) return visit(place, resolved);
      inside.add(place);
      try {
        visit(place, resolved);
      } catch (problem) {
        // If a getter threw, the other properties can stay.
        const { value } = place;
        const hasFields =
          !resolved && isObject(value) && !Array.isArray(value) && !ArrayBuffer.isView(value);
        if (!hasFields || !Object.values(readable(value)).includes(readable)) throw problem;
        Object.assign(place, { next, names: undefined });
        walk.encode(place, readable(value));
      }
    },

    typeOf: (value, isPayload) => {
      const type = typeOf(value, isPayload);
      if (type?.name === 'userObject' && inside.has(current) && isLive(value))
        throw cannotKeep('A stream');
      return type;
    },

    check: (value) => {
      check(value);
      if (!inside.has(current)) return;
      checkPart?.(value);
      if (/function|symbol/.test(typeof value) || isLive(value)) throw HARMLESS;
    },
  });

  allowOmissions(walk, (place, problem, isMember) => {
    if (inside.has(place))
      losses.push([isMember ? place : place.parent!, isMember ? undefined : place.key, problem]);
    return inside.has(place);
  });

  override(walk, {
    // The user's error has no `fields` and no `hidden`.
    pathOf: (place) => {
      const keys: string[] = [];
      for (; place.parent; place = place.parent) {
        const isTable =
          errors.get(place.parent) && (place.key === 'fields' || place.key === 'hidden');
        if (!isTable) keys.push(escapeKeyPathComponent(`${place.key}`));
      }
      return keys.reverse().join('.');
    },
  });
  return pruned;
}

export function pruneErrors(walk: Walk, checkPart?: CheckPart): void {
  const { start, replace } = walk;
  let pruned: Pruned | undefined;
  const finish = (): void => pruned && settleLosses(walk, pruned);

  override(walk, {
    start: () => start()?.then(finish) ?? void finish(),

    replace: (place, type, value, isAsync) => {
      // `instanceof` is quick, and an error of another realm comes to a type that has a layer.
      if (!((value instanceof Error || type.layer) && isAnyError(value)))
        return replace(place, type, value, isAsync);
      // Most values hold no error, and do not pay for the rest.
      (pruned ??= startPruning(walk, checkPart)).errors.set(place, type.isPlatformClass);
      try {
        return replace(place, type, value, isAsync);
      } catch (problem) {
        // The error itself went first, because a replacer may need its private fields.
        try {
          return replace(place, type, readable(value), isAsync);
        } catch {
          throw problem;
        }
      }
    },
  });
}
