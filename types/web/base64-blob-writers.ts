import { asyncWriteRequired } from '../../core/errors.js';
import type { Spec, TypeSpecSet } from '../../core/spec.js';
import { toBase64 } from '../../platform/base64.js';
import { readBlobSync } from '../../platform/blob-bytes.js';
import type { Fields } from '../../platform/objects.js';
import { later } from './async-hooks.js';
import { base64BlobReaders } from './base64-blob-readers.js';
import { webType } from './web-type.js';
import { readWholeBlob } from './whole-blob.js';

/** The fields of a Blob's or File's payload, beside its bytes. */
export function describeBlob(value: Blob, isFile: boolean): Fields {
  const { type, name, lastModified, webkitRelativePath } = value as File;
  if (!isFile) return { type };
  // Node lets the time be infinite, which JSON would turn into null.
  const time = Number.isFinite(lastModified) ? lastModified : String(lastModified);
  return { type, name, lastModified: time, ...(webkitRelativePath && { webkitRelativePath }) };
}

function writer(className: 'Blob' | 'File'): Spec {
  const name = `base64${className}`;
  const write = (value: Blob, bytes: Uint8Array): Fields => ({
    ...describeBlob(value, className === 'File'),
    base64: toBase64(bytes),
  });
  return webType<Blob>(className, ['size', 'slice'], {
    replace(value) {
      const bytes = readBlobSync(value);
      if (bytes) return write(value, bytes);
      throw asyncWriteRequired(name);
    },
    replaceAsync: (value) => later(async () => write(value, await readWholeBlob(value))),
    revive: (base64BlobReaders[name] as Spec).revive,
  });
}

/** Writes Blobs and Files as base64, and reads them. */
export const base64BlobWriters: TypeSpecSet = {
  base64Blob: writer('Blob'),
  base64File: writer('File'),
};
