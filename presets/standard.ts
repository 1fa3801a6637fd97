import type { Preset } from '../core/spec.js';
import { blob } from '../types/blob.js';
import { file } from '../types/file.js';
import { refuseUnsupported } from '../types/support/refusals.js';
import { temporal } from '../types/temporal.js';
import { userObject } from '../types/user-object.js';
import { builtin } from './builtin.js';

/**
 * Keeps `builtin`, the web types, the URL family and Temporal. Instances of unregistered classes
 * become plain objects. Functions, symbols and other host objects are refused with their path.
 */
export const standard: Preset = [refuseUnsupported, userObject, builtin, temporal, blob, file];

export default standard;
