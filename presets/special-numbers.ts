import type { Preset } from '../core/spec.js';
import { infinity } from '../types/infinity.js';
import { nan } from '../types/nan.js';
import { negativeInfinity } from '../types/negative-infinity.js';
import { negativeZero } from '../types/negative-zero.js';

/** Keeps `NaN`, both infinities and `-0`. */
export const specialNumbers: Preset = [nan, infinity, negativeInfinity, negativeZero];

export default specialNumbers;
