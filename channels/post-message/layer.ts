// Leaves in a tree what `postMessage` clones by itself.
import type { Layer, Walk } from '../../core/layer.js';
import {
  cannotKeep,
  refuseHiddenState,
  refuseMarkedCell,
  toJsonOf,
} from '../../core/write/untyped.js';
import { constructorNameOf, hasUserClass, hidesAllState } from '../../platform/classes.js';
import { isWebImitation } from '../../platform/imitations.js';
import { promiseIn } from '../../platform/interop.js';
import { isObject, isPlainObject } from '../../platform/objects.js';
import { isInsideError } from '../../types/errors/pruning.js';
import { writesSymbolKeys } from '../../types/state-flags/symbol-keys.js';
import { isClonedEmpty, isPlatformObject, isPostable, isTransferableHost } from './postable.js';

const isCarried = (value: unknown): boolean => isObject(value) && isPlatformObject(value);

const hasClass = (value: object): boolean => !Array.isArray(value) && !isPlainObject(value);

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

/**
 * Refuses what would arrive as `{}`. What the platform would refuse is left to it, unless the value
 * can be left out instead, or `onUnsupported` asks for an error.
 */
function checkLosses(walk: Walk, value: unknown): void {
  const { options, state } = walk;
  // Dexie's copy of a Buffer is such an object, and would arrive as its numbered fields.
  if (value instanceof Uint8Array && !ArrayBuffer.isView(value)) {
    throw cannotKeep('An object that only imitates a Uint8Array');
  }
  if (isObject(value) && !isPlatformObject(value)) {
    if (!hasClass(value)) return;
    refuseMarkedCell(value, options);
    if (!writesSymbolKeys(value, state)) refuseHiddenState(value, options);
  } else if (isObject(value) && isWebImitation(value)) {
    throw cannotKeep(`The ${constructorNameOf(value)} object`);
  } else if (isInsideError(walk)) {
    checkPostable(value);
  } else if (isObject(value) && isClonedEmpty(value)) {
    throw cannotKeep(`The ${constructorNameOf(value)} object, which would arrive as {},`);
  } else if (options.onUnsupported && !(isObject(value) && isTransferableHost(value))) {
    checkPostable(value);
  }
}

export const clonedValues: Layer = {
  name: 'clonedValues',
  only: 'tree',
  hooks: {
    toJsonOf: (next) => (walk, value, isResult) => {
      if (isCarried(value)) return undefined;
      // A `Typeson` prefers an instance's fields to its `toJSON`, but this one has none to show.
      const needsToJson = isObject(value) && hasClass(value) && hidesAllState(value);
      return needsToJson ? toJsonOf(value, walk.options) : next(walk, value, isResult);
    },

    check: (next) => (walk, value) => {
      if (!isClonedAsItIs(walk, value)) next(walk, value);
      checkLosses(walk, value);
    },

    writeUntyped: (next) => (walk, place, value, replacedBy) => {
      if (!isObject(value) || Array.isArray(value) || promiseIn(value, false))
        next(walk, place, value, replacedBy);
      else if (isCarried(value) && !walk.state.iterateIn) walk.steps.leaf(walk, place, value);
      else walk.steps.enter(walk, place, value);
    },
  },
};
