import type { TypeSpecSet } from '../core/spec.js';
import { blobSpec } from './support/blob-spec.js';
import { dexieBlob } from './support/dexie-blob.js';
import { requireGlobal } from './support/payload.js';

/** Keeps Blobs. Writing one in Node needs an `Async` method; in a browser any will do. */
export const blob: TypeSpecSet = {
  blob: blobSpec<Blob>('Blob', {
    create: (bytes, type) => new (requireGlobal<typeof Blob>('Blob'))([bytes], { type }),
    formerly: { blob2: dexieBlob },
  }),
};

export default blob;
