import type { Preset } from '../core/spec.js';
import { refuseUnstorable } from '../types/refusals/refusals.js';
import { structuredCloningThrowing } from './structured-cloning-throwing.js';

/** As `structuredCloningThrowing`, and refuses what IndexedDB does: shared memory and media data. */
export const structuredCloningForStorage: Preset = [structuredCloningThrowing, refuseUnstorable];

export default structuredCloningForStorage;
