import type { TypeSpecSet } from '../core/spec.js';
import { specialNumberSpec } from './support/special-number.js';

/** Keeps `-Infinity`. */
export const negativeInfinity: TypeSpecSet = {
  negativeInfinity: specialNumberSpec(-Infinity, '-Infinity', 'NegativeInfinity'),
};

export default negativeInfinity;
