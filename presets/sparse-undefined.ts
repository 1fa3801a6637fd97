import type { Preset } from '../core/spec.js';
import { holes } from '../types/language/arrays.js';
import { sparseArrays } from '../types/language/sparse-arrays.js';

/** Keeps the holes of arrays, with an entry for each. */
export const sparseUndefined: Preset = [sparseArrays, holes];

export default sparseUndefined;
