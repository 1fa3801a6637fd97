import type { TypeSpecSet } from '../core/spec.js';
import { blobSpec } from './web/blob-spec.js';
import { requireGlobal } from '../core/payload.js';

/** Keeps Blobs. Writing one in Node needs an `Async` method; in a browser any will do. */
export const blob: TypeSpecSet = {
  blob: blobSpec<Blob>('Blob', {
    create: (bytes, type) => new (requireGlobal<typeof Blob>('Blob'))([bytes], { type }),
  }),
};

export default blob;
