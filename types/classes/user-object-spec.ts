import { defineBuiltin } from '../../core/define-type.js';
import type { Layer } from '../../core/layer.js';
import { fieldsOf } from '../../core/payload.js';
import type { Spec } from '../../core/spec.js';
import { optionsOf } from '../../core/state.js';
import { checkInstance, refuseMarkedCell, toJsonOf } from '../../core/write/untyped.js';
import { isOrdinaryObject } from '../../platform/brands.js';
import { markerOf } from '../../platform/interop.js';
import { isObject, type Fields } from '../../platform/objects.js';
import { writesSymbolKeys } from '../state-flags/symbol-keys.js';

/**
 * Makes the spec that writes an instance of an unregistered class as its fields.
 *
 * @param byDefault What holds where the option `onUnregistered` is not set. Under `'json'`, the
 *   spec leaves an instance to its `toJSON`, and refuses one whose fields are not its data.
 */
export function userObjectSpec(byDefault: 'json' | 'fields', layers: Layer[] = []): Spec {
  return defineBuiltin<Fields, Fields>({
    matches: ['object'],
    freshLevels: 1,
    isShallow: true,
    layers,
    test(value, state): value is Fields {
      if (!isObject(value) || !isOrdinaryObject(value)) return false;
      if (markerOf(value) === 'TypesonPromise') return false;
      // Another library's engine gives no options, and would not call `toJSON` for us.
      const options = optionsOf(state);
      if (!options) return true;
      if ((options.onUnregistered ?? byDefault) === 'fields') {
        refuseMarkedCell(value, options);
        return true;
      }
      if (toJsonOf(value, options)) return false;
      if (options.onUnregistered === 'throw' || !writesSymbolKeys(value, state)) {
        checkInstance(value, options);
      }
      return true;
    },
    replace: (instance) => ({ ...instance }),
    create: (payload) => fieldsOf(payload, 'an object'),
    fill() {},
  });
}
