import type { TypeSpecSet } from '../core/spec.js';
import { specialNumberSpec } from './language/special-number.js';

/** Keeps `NaN`. */
export const nan: TypeSpecSet = { nan: specialNumberSpec(NaN, 'NaN') };

export default nan;
