import type { Preset } from '../core/spec.js';
import { refuseSpent, refuseUncloneable } from '../types/support/refusals.js';
import { structuredCloning } from './structured-cloning.js';

/** As `structuredCloning`, but refuses all else with a `DataCloneError` that names the path. */
export const structuredCloningThrowing: Preset = [
  refuseUncloneable,
  structuredCloning,
  refuseSpent,
];

export default structuredCloningThrowing;
