import { valueError } from '../../core/errors.js';
import { readBlob } from '../../platform/blob-bytes.js';
import { getGlobal } from '../../platform/objects.js';

/** Reads a Blob's bytes, and refuses an imitation that has a size but gives none of them. */
export async function readWholeBlob(blob: Blob): Promise<Uint8Array> {
  if (typeof blob.arrayBuffer === 'function' || getGlobal('FileReader')) {
    const bytes = await readBlob(blob);
    if (bytes.length > 0 || !blob.size) return bytes;
  }
  const message = 'The bytes of the Blob cannot be read. Its class needs a working arrayBuffer().';
  throw valueError('UNSUPPORTED_VALUE', message);
}
