import type { TypeSpecSet } from '../core/spec.js';
import { chunkSpec } from './web/media.js';

/** Keeps EncodedVideoChunks. Their bytes need the `arraybuffer` type. */
export const encodedvideochunk: TypeSpecSet = { encodedvideochunk: chunkSpec('EncodedVideoChunk') };

export default encodedvideochunk;
