import type { TypeSpecSet } from '../core/spec.js';
import { specialNumberSpec } from './support/special-number.js';

/** Keeps `NaN`. */
export const nan: TypeSpecSet = { nan: specialNumberSpec(NaN, 'NaN', 'NaN') };

export default nan;
