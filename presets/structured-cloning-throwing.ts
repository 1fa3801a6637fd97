import type { Preset } from '../core/spec.js';
import { refuseUncloneable, refuseUnreadable } from '../types/refusals/refusals.js';
import { structuredCloning } from './structured-cloning.js';

/** As `structuredCloning`, but refuses all else with a `DataCloneError` that names the path. */
export const structuredCloningThrowing: Preset = [
  refuseUncloneable,
  structuredCloning,
  refuseUnreadable,
];

export default structuredCloningThrowing;
