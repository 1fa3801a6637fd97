import { defineBuiltin } from '../core/define-type.js';
import type { TypeSpecSet } from '../core/spec.js';
import { Undefined } from '../platform/undefined-marker.js';
import { check } from '../core/payload.js';

/** Keeps `undefined` where it is a value. Holes are the job of `sparseUndefined`. */
export const undef: TypeSpecSet = {
  undef: defineBuiltin<Undefined | undefined, unknown>({
    matches: ['undefined'],
    test: (value, state): value is undefined => value === undefined && state.ownKeys !== false,
    replace: () => 0,
    revive(payload) {
      // Older releases wrote null.
      check(payload === 0 || payload === null, '0');
      return new Undefined();
    },
  }),
};

export default undef;
