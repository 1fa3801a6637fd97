import { SYNC_BLOB_READER } from '../../platform/blob-bytes.js';
import { jsdomInner } from '../../platform/jsdom.js';
import { defineOwn } from '../../platform/objects.js';
import { isJsdomWindow, jsdomBlobBytes, missingInternal } from '../support/jsdom.js';
import { decodeText, nodeModule } from '../support/node.js';

/** A test setup may have put Node's class, or a package's, in the place of jsdom's. */
function hasJsdomBlob(window: typeof globalThis): boolean {
  if (!window.Blob) return false;
  const blob = new window.Blob([]);
  if (jsdomInner(blob)) return true;
  // With no internals to ask, any class but Node's counts, so that its first use names the cause.
  const NodeBlob = nodeModule('buffer')?.Blob;
  const isNodes = NodeBlob !== undefined && blob instanceof NodeBlob;
  return isJsdomWindow(window) && !jsdomInner(window.document) && !isNodes;
}

/** Lets jsdom's Blobs be read at once, and adds the reading methods that older releases lack. */
export function equipJsdomBlob(window: typeof globalThis): void {
  if (!hasJsdomBlob(window)) return;
  function read(blob: Blob): Uint8Array {
    const bytes = jsdomBlobBytes(blob);
    if (!bytes) throw missingInternal('read a Blob synchronously', blob, '_bytes');
    return new window.Uint8Array(bytes);
  }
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
