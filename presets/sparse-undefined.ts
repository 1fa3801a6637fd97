import type { Preset } from '../core/spec.js';
import { holes, sparseArrays } from '../types/language/arrays.js';

/** Keeps the holes of arrays, with an entry for each. */
export const sparseUndefined: Preset = [sparseArrays, holes];

export default sparseUndefined;
