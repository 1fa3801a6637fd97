import { stateFlags } from '../state-flags/layer.js';
import { defineBuiltin } from '../../core/define-type.js';
import { IRREGULAR_ARRAY } from '../../core/dispatch.js';
import type { Layer } from '../../core/layer.js';
import type { TypeSpecSet } from '../../core/spec.js';
import { isIrregular } from './arrays.js';

/** A codec refuses an array with holes, but not one whose holes it is going to visit. */
const visitedHoles: Layer = {
  name: 'visitedHoles',
  hooks: {
    check: (next) => (walk, value) => {
      if (!walk.state.iterateUnsetNumeric) next(walk, value);
    },
  },
};

/** Has the engine visit each hole of an array. */
export const sparseArrays: TypeSpecSet = {
  sparseArrays: defineBuiltin<unknown[], unknown[]>({
    testPlainObjects: true,
    matches: [IRREGULAR_ARRAY],
    test: isIrregular,
    layers: [stateFlags, visitedHoles],
    replace(array, state) {
      state.iterateUnsetNumeric = true;
      return array;
    },
  }),
};
