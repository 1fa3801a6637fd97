// How `standard` writes instances of unregistered classes: by the engine's rules, on any engine of ours.
import { writesSymbolKeys } from '../state-flags/symbol-keys.js';
import { defineBuiltin } from '../../core/define-type.js';
import type { Layer } from '../../core/layer.js';
import type { Spec, TypeSpecSet } from '../../core/spec.js';
import { optionsOf } from '../../core/state.js';
import { checkInstance, toJsonOf } from '../../core/write/untyped.js';
import type { Fields } from '../../platform/objects.js';
import { userObject } from '../user-object.js';

/** Puts the engine's rules for untyped values back in force, where `jsonRules` has replaced them. */
const instanceRules: Layer = {
  name: 'instances',
  hooks: {
    toJsonOf: (next) => (walk, value, isResult) =>
      walk.options.onUnregistered === 'fields'
        ? next(walk, value, isResult)
        : toJsonOf(value, walk.options),

    check: (next) => (walk, value) => {
      if (walk.options.onUnregistered !== 'fields') checkInstance(value, walk.options);
      next(walk, value);
    },
  },
};

const { matches, hints, test, replace, create, fill } = userObject.userObject as Required<Spec>;

/** As `userObject`, but it leaves an instance to its `toJSON`, and refuses one that shows nothing. */
export const instances: TypeSpecSet = {
  userObject: defineBuiltin<Fields, Fields>({
    freshLevels: hints.freshLevels,
    isShallow: hints.isShallow,
    layers: [instanceRules],
    matches,
    test(value, state): value is Fields {
      const options = optionsOf(state);
      if (!test(value, state) || (options && toJsonOf(value, options))) return false;
      if (
        options &&
        (options.onUnregistered === 'throw' || !writesSymbolKeys(value as Fields, state))
      )
        checkInstance(value, options);
      return true;
    },
    replace,
    create,
    fill,
  }),
};
