// typeson leaves a value that no type takes to `JSON.stringify`, or to whoever gets the tree.
import { valueError } from '../../core/errors.js';
import type { Layer, ToJson, Walk } from '../../core/layer.js';
import type { Type } from '../../core/type.js';
import type { Place } from '../../core/write/place.js';
import { checkInstance, refuseMarkedCell } from '../../core/write/untyped.js';
import { isOrdinaryObject } from '../../platform/brands.js';
import { promiseIn } from '../../platform/interop.js';
import { isObject, isPlainObject, toStringTag, type Fields } from '../../platform/objects.js';
import { refuseVastHoles } from '../../types/state-flags/key-iteration.js';
import { opaqueValues } from './opaque-values.js';

/** Tells whether an instance goes into the tree untouched. Of any other, the fields are copied. */
function isOpaque(value: object): boolean {
  if (typeof (value as Fields).toJSON === 'function' || ArrayBuffer.isView(value)) return true;
  if (isOrdinaryObject(value)) return false;
  return toStringTag(value) === 'String' || Object.keys(value).length === 0;
}

/** The `toJSON` of a plain object is called here, so that its result is typed. */
function plainToJson(walk: Walk, value: unknown): ToJson | undefined {
  if (!isPlainObject(value)) return undefined;
  const toJson: unknown = Object.getOwnPropertyDescriptor(value, 'toJSON')?.value;
  return typeof toJson === 'function' && !hasTypeOrRefusal(walk, toJson)
    ? (toJson as ToJson)
    : undefined;
}

/** To a type that keeps or refuses functions, a `toJSON` is a field like any other. */
function hasTypeOrRefusal(walk: Walk, method: unknown): boolean {
  try {
    return walk.steps.typeOf(walk, method) !== undefined;
  } catch {
    return true;
  }
}

/** Setting `onUnregistered` to `'json'` or `'throw'` brings the engine's rules to any preset. */
function wantsEngineRules({ options }: Walk): boolean {
  return (options.onUnregistered ?? 'fields') !== 'fields';
}

/** Whether `JSON.stringify` gets the data as the walk leaves it, with no replacer in between. */
function goesStraightToJson(walk: Walk): boolean {
  return walk.isText && !walk.has('replacer');
}

function writePrimitive(walk: Walk, place: Place, value: unknown): void {
  if (typeof value === 'bigint' && goesStraightToJson(walk) && !('toJSON' in BigInt.prototype)) {
    throw valueError('UNSUPPORTED_VALUE', 'JSON cannot hold a BigInt. Register the bigint type.');
  }
  // `JSON.stringify` would call it on the copy, and lose the paths inside.
  const isToJson = walk.isText && place.key === 'toJSON' && typeof value === 'function';
  walk.steps.leaf(walk, place, isToJson ? undefined : value);
}

function writeInstance(walk: Walk, place: Place, value: object, replacedBy?: Type): void {
  const promise = promiseIn(value, false);
  if (promise) return walk.steps.wait(walk, place, promise, replacedBy, undefined, value);
  if (replacedBy && walk.isText && toStringTag(value) === 'Promise') {
    const message = `The replacer of "${replacedBy.name}" gave a Promise. Make it replaceAsync.`;
    throw valueError('BAD_SPEC', message);
  }
  if (!isOpaque(value) || walk.state.iterateIn) {
    refuseMarkedCell(value, walk.options);
    return walk.steps.enter(walk, place, value);
  }
  if (goesStraightToJson(walk)) walk.join(opaqueValues);
  walk.steps.leaf(walk, place, value);
}

export const jsonRules: Layer = {
  name: 'jsonRules',
  hooks: {
    toJsonOf: (next) => (walk, value, isResult) => {
      if (wantsEngineRules(walk)) return next(walk, value);
      return walk.isText && !isResult ? plainToJson(walk, value) : undefined;
    },

    check: () => (walk, value) => {
      if (wantsEngineRules(walk)) checkInstance(value, walk.options);
    },

    writeUntyped: () => (walk, place, value, replacedBy) => {
      if (!isObject(value)) return writePrimitive(walk, place, value);
      if (Array.isArray(value)) refuseVastHoles(value);
      else if (!isPlainObject(value)) return writeInstance(walk, place, value, replacedBy);
      walk.steps.enter(walk, place, value);
    },
  },
};
