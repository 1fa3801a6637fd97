import type { TypeSpecSet } from '../core/spec.js';
import { specialNumberSpec } from './support/special-number.js';

/** Keeps `Infinity`. */
export const infinity: TypeSpecSet = {
  infinity: specialNumberSpec(Infinity, 'Infinity', 'Infinity'),
};

export default infinity;
