import type { TypeSpecSet } from '../core/spec.js';
import { specialNumberSpec } from './language/special-number.js';

/** Keeps `Infinity`. */
export const infinity: TypeSpecSet = {
  infinity: specialNumberSpec(Infinity, 'Infinity'),
};

export default infinity;
