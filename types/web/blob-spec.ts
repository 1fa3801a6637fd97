import { asyncWriteRequired } from '../../core/errors.js';
import type { Spec } from '../../core/spec.js';
import { toBinaryString } from '../../platform/base64.js';
import { fromBinaryString, readBlobSync } from '../../platform/blob-bytes.js';
import type { Fields } from '../../platform/objects.js';
import { later } from './async-hooks.js';
import { check, fieldsOf } from '../../core/payload.js';
import { webType } from './web-type.js';
import { readWholeBlob } from './whole-blob.js';

interface BlobKind<Value> {
  /** The fields of the payload beside the type and the bytes. */
  describe?(value: Value): Fields;
  create(bytes: Uint8Array<ArrayBuffer>, type: string, payload: Fields): Value;
}

/** The spec of Blob or File. The bytes are text with one character each, as typeson has them. */
export function blobSpec<Value extends { type: string }>(
  name: 'Blob' | 'File',
  { describe, create }: BlobKind<Value>,
): Spec {
  const write = (value: Value, bytes: Uint8Array): Fields => ({
    type: value.type,
    stringContents: toBinaryString(bytes),
    ...describe?.(value),
  });
  return webType<Value>(name, ['size', 'slice'], {
    replace(value) {
      const bytes = readBlobSync(value as unknown as Blob);
      if (bytes) return write(value, bytes);
      throw asyncWriteRequired(name.toLowerCase());
    },
    replaceAsync: (value) =>
      later(async () => write(value, await readWholeBlob(value as unknown as Blob))),
    revive(given) {
      const expected = `the type and bytes of a ${name}`;
      const payload = fieldsOf(given, expected);
      const { type, stringContents } = payload;
      check(typeof type === 'string' && typeof stringContents === 'string', expected);
      const bytes = fromBinaryString(stringContents);
      check(bytes, expected);
      return create(bytes, type, payload);
    },
  });
}
