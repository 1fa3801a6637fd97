import type { TypeSpecSet } from '../core/spec.js';
import { specialNumberSpec } from './language/special-number.js';

/** Keeps `-0`. */
export const negativeZero: TypeSpecSet = { negativeZero: specialNumberSpec(-0, 0) };

export default negativeZero;
