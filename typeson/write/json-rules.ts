// typeson leaves a value that no type takes to `JSON.stringify`, or to whoever gets the tree.
import { valueError } from '../../core/errors.js';
import type { ToJson, Walk } from '../../core/seams.js';
import { override } from '../../core/write/override.js';
import { checkInstance } from '../../core/write/untyped.js';
import { isOrdinaryObject } from '../../platform/brands.js';
import { promiseIn } from '../../platform/interop.js';
import { isObject, isPlainObject, toStringTag, type Fields } from '../../platform/objects.js';
import { refuseVastHoles } from '../../types/state-flags/key-iteration.js';
import { settleToJson } from './opaque-values.js';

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
    return walk.typeOf(method) !== undefined;
  } catch {
    return true;
  }
}

export function followJsonRules(walk: Walk, hasReplacer: boolean): void {
  const { options, isText, toJsonOf } = walk;
  // Asking for the engine's rules by name brings them to any preset.
  const isAsked = (options.onUnregistered ?? 'fields') !== 'fields';

  override(walk, {
    toJsonOf: (value, isResult) => {
      if (isAsked) return toJsonOf(value);
      return isText && !isResult ? plainToJson(walk, value) : undefined;
    },

    check: (value) => {
      if (isAsked) checkInstance(value, options);
    },

    writeUntyped: (place, value, replacedBy) => {
      if (!isObject(value)) {
        if (
          typeof value === 'bigint' &&
          isText &&
          !hasReplacer &&
          !('toJSON' in BigInt.prototype)
        ) {
          throw valueError(
            'UNSUPPORTED_VALUE',
            'JSON cannot hold a BigInt. Register the bigint type.',
          );
        }
        // `JSON.stringify` would call it on the copy, and lose the paths inside.
        const isToJson = isText && place.key === 'toJSON' && typeof value === 'function';
        return walk.leaf(place, isToJson ? undefined : value);
      }
      if (Array.isArray(value)) {
        refuseVastHoles(value);
      } else if (!isPlainObject(value)) {
        const promise = promiseIn(value, false);
        if (promise) return walk.wait(place, promise, replacedBy, undefined, value);
        if (replacedBy && isText && toStringTag(value) === 'Promise') {
          const message = `The replacer of "${replacedBy.name}" gave a Promise. Make it replaceAsync.`;
          throw valueError('BAD_SPEC', message);
        }
        if (isOpaque(value) && !walk.state.iterateIn) {
          if (isText && !hasReplacer) settleToJson(walk);
          return walk.leaf(place, value);
        }
      }
      walk.enter(place, value);
    },
  });
}
