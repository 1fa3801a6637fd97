import type { TypeSpecSet } from '../core/spec.js';
import { specialNumberSpec } from './language/special-number.js';

/** Keeps `-Infinity`. */
export const negativeInfinity: TypeSpecSet = {
  negativeInfinity: specialNumberSpec(-Infinity, '-Infinity'),
};

export default negativeInfinity;
