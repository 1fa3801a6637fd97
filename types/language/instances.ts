// How `standard` writes instances of unregistered classes: by the engine's rules, on any engine of ours.
import { valueError } from '../../core/errors.js';
import type { Layer } from '../../core/layer.js';
import type { TypeSpecSet } from '../../core/spec.js';
import { checkInstance, toJsonOf } from '../../core/write/untyped.js';
import { survives } from '../../platform/brands.js';
import { isObject } from '../../platform/objects.js';
import { userObjectSpec } from '../classes/user-object-spec.js';

/**
 * Some stores hand out a proxy even for a number or a string, which shows no keys and would be
 * written as `{}`. It gives itself away by failing at `in`, as the primitive behind it does.
 */
function refuseProxyOfPrimitive(value: unknown): void {
  if (!isObject(value) || survives(() => 'toJSON' in value, value)) return;
  const message =
    'This proxy stands for a value that it does not show. Write a snapshot of its store.';
  throw valueError('UNSUPPORTED_VALUE', message);
}

/** Puts the engine's rules for untyped values back in force, where `jsonRules` has replaced them. */
const instanceRules: Layer = {
  name: 'instances',
  hooks: {
    toJsonOf: (next) => (walk, value, isResult) =>
      walk.options.onUnregistered === 'fields'
        ? next(walk, value, isResult)
        : toJsonOf(value, walk.options),

    check: (next) => (walk, value) => {
      if (walk.options.onUnregistered !== 'fields') {
        refuseProxyOfPrimitive(value);
        checkInstance(value, walk.options);
      }
      next(walk, value);
    },
  },
};

/** As `userObject`, but by default it leaves an instance to its `toJSON`. */
export const instances: TypeSpecSet = { userObject: userObjectSpec('json', [instanceRules]) };
