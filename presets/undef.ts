import type { Preset } from '../core/spec.js';
import { undef } from '../types/undef.js';
import { sparseUndefined } from './sparse-undefined.js';

/** Keeps `undefined` and the holes of arrays, and tells the two apart. */
export const undefPreset: Preset = [sparseUndefined, undef];

export default undefPreset;
