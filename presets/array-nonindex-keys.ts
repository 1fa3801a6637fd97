import type { Preset } from '../core/spec.js';
import { holes, irregularArrays } from '../types/language/arrays.js';

/** Keeps the named keys and the holes of arrays. */
export const arrayNonindexKeys: Preset = [irregularArrays, holes];

export default arrayNonindexKeys;
