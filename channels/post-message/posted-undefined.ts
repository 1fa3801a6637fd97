import { defineBuiltin } from '../../core/define-type.js';
import type { Spec, TypeSpecSet } from '../../core/spec.js';
import { undef } from '../../types/undef.js';
import { lookAlike } from './look-alike.js';

const { matches, test, replace, revive } = undef.undef as Required<Spec>;

/**
 * `undef`, for text and for older trees, with the layer that makes a tree look like its value.
 * A later `undef`, such as the one in `builtin`, takes its name, and brings back the trees that
 * JSON can hold.
 */
export const postedUndefined: TypeSpecSet = {
  undef: defineBuiltin<undefined, unknown>({
    matches,
    test: (value, state): value is undefined => test(value, state),
    replace,
    revive,
    layers: [lookAlike],
  }),
};
