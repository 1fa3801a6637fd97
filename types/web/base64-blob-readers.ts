import { defineBuiltin } from '../../core/define-type.js';
import { check, fieldsOf } from '../../core/payload.js';
import type { Spec, StateObject, TypeSpecSet } from '../../core/spec.js';
import { base64ByteLength, decodeBase64Into } from '../../platform/base64.js';
import type { Fields } from '../../platform/objects.js';
import { blob } from '../blob.js';
import { file } from '../file.js';
import { takesNothing } from '../shared/takes-nothing.js';
import { withAttributes } from './imitations.js';

/** Makes a Blob or File of some contents, with the type, name and time that a payload gives. */
export function createBlob(
  contents: BlobPart,
  payload: Fields,
  isFile: boolean,
  state: StateObject,
): Blob {
  // The ordinary type checks those fields, and gives an empty value that has them.
  const spec = (isFile ? file.file : blob.blob) as Spec;
  const empty = spec.revive!({ ...payload, stringContents: '' }, state) as File;
  const { name, lastModified, webkitRelativePath } = empty;
  if (!isFile) return new Blob([contents], empty);
  return withAttributes(new File([contents], name, empty), { lastModified, webkitRelativePath });
}

/** Decodes the base64 of a payload. */
export function bytesIn(text: unknown): Uint8Array<ArrayBuffer> {
  check(typeof text === 'string' && text.length % 4 === 0, 'base64 text');
  const bytes = new Uint8Array(base64ByteLength(text));
  check(decodeBase64Into(bytes, text), 'base64 text');
  return bytes;
}

const reader = (isFile: boolean): Spec =>
  defineBuiltin<Blob, Fields>({
    matches: [],
    test: takesNothing,
    revive: (payload, state) =>
      createBlob(bytesIn(fieldsOf(payload, 'an object').base64), payload, isFile, state),
  });

/** Reads what the `base64Blobs` preset writes, and writes nothing. */
export const base64BlobReaders: TypeSpecSet = {
  base64Blob: reader(false),
  base64File: reader(true),
};
