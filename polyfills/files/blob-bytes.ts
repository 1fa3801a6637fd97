import { SYNC_BLOB_READER } from '../../platform/blob-bytes.js';
import { isObject, toStringTag } from '../../platform/objects.js';
import { webInterfaceOf } from '../../platform/web-interfaces.js';
import { jsdomBlobBytes } from '../support/jsdom.js';
import { toBuffer } from '../support/node.js';
import type { Instance } from '../support/web-idl.js';

interface BlobShape {
  readonly size: number;
  readonly type: string;
  slice(start?: number, end?: number, type?: string): BlobShape;
  arrayBuffer(): Promise<ArrayBuffer>;
  text(): Promise<string>;
}

export type AnyBlob = Instance<'Blob', BlobShape>;
export type AnyFile = Instance<
  'File',
  BlobShape & { readonly name: string; readonly lastModified: number }
>;
export type NodeBuffer = typeof globalThis extends {
  Buffer: { alloc(size: number): infer Declared };
}
  ? Declared
  : Uint8Array;

/**
 * Tells whether a value is a Blob of any implementation.
 *
 * @internal
 */
export function isBlob(value: unknown): value is AnyBlob {
  return isObject(value) && /^(Blob|File)$/.test(webInterfaceOf(value) || toStringTag(value));
}

/**
 * Gives a copy of the bytes of a jsdom Blob, a `SyncBlob` or a `SyncFile`, and `undefined` for a
 * Blob that cannot be read synchronously, such as Node's.
 */
export function getBlobBytesSync(blob: AnyBlob): NodeBuffer | undefined {
  type Readable = { [SYNC_BLOB_READER]?(): Uint8Array | undefined };
  const bytes = (blob as Readable)[SYNC_BLOB_READER]?.() ?? jsdomBlobBytes(blob);
  return bytes && toBuffer(new Uint8Array(bytes));
}
