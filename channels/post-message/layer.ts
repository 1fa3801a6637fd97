// Leaves in a tree what `postMessage` clones by itself.
import type { Layer } from '../../core/seams.js';
import { override } from '../../core/write/override.js';
import { cannotKeep } from '../../core/write/untyped.js';
import { constructorNameOf, hasUserClass } from '../../platform/classes.js';
import { promiseIn } from '../../platform/interop.js';
import { isObject } from '../../platform/objects.js';
import { pruneErrors } from '../../types/errors/pruning.js';
import { isPlatformObject, isPostable } from './postable.js';

const isCarried = (value: unknown): boolean => isObject(value) && isPlatformObject(value);

const losesClass = (value: object): boolean =>
  hasUserClass(value) && !(ArrayBuffer.isView(value) && constructorNameOf(value) === 'Buffer');

/** The walk looks inside all other objects, and comes here with their parts. */
function checkPostable(value: unknown): void {
  if ((isObject(value) && !isCarried(value)) || isPostable(value)) return;
  throw cannotKeep(isObject(value) ? 'An object that postMessage refuses' : `A ${typeof value}`);
}

export const channelLayer: Layer = {
  write(walk) {
    if (walk.isText) return pruneErrors(walk);
    const { toJsonOf, check, writeUntyped } = walk;
    override(walk, {
      toJsonOf: (value, isResult) => (isCarried(value) ? undefined : toJsonOf(value, isResult)),
      check(value) {
        const isClonedPrimitive = typeof value === 'number' || typeof value === 'bigint';
        const isClonedArray =
          Array.isArray(value) && Object.getPrototypeOf(value) === Array.prototype;
        if (
          !isClonedPrimitive &&
          !isClonedArray &&
          (!isCarried(value) ||
            (walk.options.onUnregistered === 'throw' && losesClass(value as object)))
        )
          check(value);
      },
      writeUntyped(place, value, replacedBy) {
        if (!isObject(value) || Array.isArray(value) || promiseIn(value, false))
          writeUntyped(place, value, replacedBy);
        else if (isCarried(value) && !walk.state.iterateIn) walk.leaf(place, value);
        else walk.enter(place, value);
      },
    });
    pruneErrors(walk, checkPostable);
  },
};
