import type { Layer } from '../../core/layer.js';
import type { Hints } from '../../core/spec.js';
import { liftBase64 } from './base64-lifting.js';
import { spliceBase64 } from './base64-splicing.js';

/** Fast path: long base64. See docs/architecture.md. */
const base64: Layer = {
  name: 'base64',
  only: 'text',
  hooks: {
    stringify: (next) => (walk, data) => spliceBase64(walk, data, next),
    readText: (next) => (call, text) => liftBase64(call, text) ?? next(call, text),
  },
};

/** For a type whose payload holds base64, or points to an earlier one that does. */
export const BYTES_HINTS: Hints = { freshLevels: 1, isOrdered: true, layers: [base64] };
