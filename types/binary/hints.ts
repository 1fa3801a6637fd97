import type { Layer } from '../../core/seams.js';
import type { Hints } from '../../core/spec.js';
import { liftBase64 } from './base64-lifting.js';
import { spliceBase64 } from './base64-splicing.js';

const layer: Layer = { write: spliceBase64, readText: liftBase64 };

/** For a type whose payload holds base64, or points to an earlier one that does. */
export const BYTES_HINTS: Hints = { freshLevels: 1, isOrdered: true, layer };
