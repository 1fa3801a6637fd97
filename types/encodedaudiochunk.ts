import type { TypeSpecSet } from '../core/spec.js';
import { chunkSpec } from './web/media.js';

/** Keeps EncodedAudioChunks. Their bytes need the `arraybuffer` type. */
export const encodedaudiochunk: TypeSpecSet = { encodedaudiochunk: chunkSpec('EncodedAudioChunk') };

export default encodedaudiochunk;
