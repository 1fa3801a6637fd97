import { SYNC_BLOB_READER } from '../../platform/blob-bytes.js';
import { defineOwn } from '../../platform/objects.js';
import { jsdomBlobBytes } from '../support/jsdom.js';
import { decodeText } from '../support/node.js';

/** Lets jsdom's Blobs be read at once, and adds the reading methods that older releases lack. */
export function equipJsdomBlob(window: typeof globalThis): void {
  if (!window.Blob || !jsdomBlobBytes(new window.Blob([]))) return;
  const read = (blob: Blob): Uint8Array => new window.Uint8Array(jsdomBlobBytes(blob)!);
  const methods = {
    [SYNC_BLOB_READER](this: Blob) {
      return read(this);
    },
    async bytes(this: Blob) {
      return read(this);
    },
    async arrayBuffer(this: Blob) {
      return read(this).buffer;
    },
    async text(this: Blob) {
      return decodeText(read(this));
    },
  };
  const { prototype } = window.Blob;
  for (const key of Reflect.ownKeys(methods) as (keyof typeof methods)[]) {
    if (!(key in prototype)) defineOwn(prototype, key, methods[key], typeof key === 'string');
  }
}
