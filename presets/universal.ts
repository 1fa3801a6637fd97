import type { Preset } from '../core/spec.js';
import { builtin } from './builtin.js';

/** The types that every runtime has: `builtin`. */
export const universal: Preset = [builtin];

export default universal;
