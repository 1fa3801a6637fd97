import type { TypeSpecSet } from '../core/spec.js';
import { TYPED_ARRAY_NAMES, viewSpec } from './binary/view-spec.js';

/**
 * Keeps typed arrays as base64, with their window and the buffer that they share. A Node `Buffer`
 * comes back as a `Uint8Array`, and nothing of Node's pool is written but its own bytes.
 */
export const typedArrays: TypeSpecSet = Object.fromEntries(
  TYPED_ARRAY_NAMES.map((name) => [name.toLowerCase(), viewSpec(name)]),
);

export default typedArrays;
