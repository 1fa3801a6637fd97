// Leaves in a tree what `postMessage` clones by itself.
import type { Layer, Walk } from '../../core/layer.js';
import { cannotKeep } from '../../core/write/untyped.js';
import { constructorNameOf, hasUserClass } from '../../platform/classes.js';
import { promiseIn } from '../../platform/interop.js';
import { isObject } from '../../platform/objects.js';
import { isInsideError } from '../../types/errors/pruning.js';
import { isPlatformObject, isPostable } from './postable.js';

const isCarried = (value: unknown): boolean => isObject(value) && isPlatformObject(value);

const losesClass = (value: object): boolean =>
  hasUserClass(value) && !(ArrayBuffer.isView(value) && constructorNameOf(value) === 'Buffer');

/** The walk looks inside all other objects, and comes here with their parts. */
function checkPostable(value: unknown): void {
  if ((isObject(value) && !isCarried(value)) || isPostable(value)) return;
  throw cannotKeep(isObject(value) ? 'An object that postMessage refuses' : `A ${typeof value}`);
}

/** Tells whether the platform clones a value that JSON could not hold, so that it needs no check. */
function isClonedAsItIs({ options }: Walk, value: unknown): boolean {
  if (typeof value === 'number' || typeof value === 'bigint') return true;
  if (Array.isArray(value)) return Object.getPrototypeOf(value) === Array.prototype;
  return isCarried(value) && !(options.onUnregistered === 'throw' && losesClass(value as object));
}

export const clonedValues: Layer = {
  name: 'clonedValues',
  only: 'tree',
  hooks: {
    toJsonOf: (next) => (walk, value, isResult) =>
      isCarried(value) ? undefined : next(walk, value, isResult),

    check: (next) => (walk, value) => {
      if (!isClonedAsItIs(walk, value)) next(walk, value);
      if (isInsideError(walk)) checkPostable(value);
    },

    writeUntyped: (next) => (walk, place, value, replacedBy) => {
      if (!isObject(value) || Array.isArray(value) || promiseIn(value, false))
        next(walk, place, value, replacedBy);
      else if (isCarried(value) && !walk.state.iterateIn) walk.steps.leaf(walk, place, value);
      else walk.steps.enter(walk, place, value);
    },
  },
};
