import { stateFlags } from '../state-flags/layer.js';
import { defineBuiltin } from '../../core/define-type.js';
import { IRREGULAR_ARRAY } from '../../core/dispatch.js';
import type { TypeSpecSet } from '../../core/spec.js';
import { isIrregular } from './arrays.js';

/** Has the engine visit each hole of an array. */
export const sparseArrays: TypeSpecSet = {
  sparseArrays: defineBuiltin<unknown[], unknown[]>({
    testPlainObjects: true,
    matches: [IRREGULAR_ARRAY],
    test: isIrregular,
    layer: stateFlags,
    replace(array, state) {
      state.iterateUnsetNumeric = true;
      return array;
    },
  }),
};
