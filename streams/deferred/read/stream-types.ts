// The types that read the names of parts and attachments.
import { spend } from '../../../core/limits.js';
import { check, construct, fieldsOf, isCount, requireGlobal } from '../../../core/payload.js';
import type { Reviver, Spec, StateObject, TypeSpecSet } from '../../../core/spec.js';
import { getGlobal, type Fields } from '../../../platform/objects.js';
import { MAX_RESERVED_BYTES } from '../../../types/binary/buffer-table.js';
import { nodeBuffers } from '../../../types/binary/node-buffers.js';
import { TYPED_ARRAY_NAMES, viewSpec } from '../../../types/binary/view-spec.js';
import { createBlob } from '../../../types/web/base64-blob-readers.js';
import type { PartKind } from '../format.js';
import type { Attachments } from './attachments.js';

const readOnly = (revive: Reviver): Spec => ({ matches: [], test: () => false, revive });

function readBlob(
  attachments: Attachments,
  given: unknown,
  isFile: boolean,
  state: StateObject,
): Blob {
  const payload = fieldsOf(given, 'the name of an attachment');
  const { pieces, chunks } = attachments.take(payload, 'blob');
  const contents = new (requireGlobal<typeof Blob>('Blob'))([...pieces, ...chunks]);
  return createBlob(contents, payload, isFile, state);
}

function readBuffer(attachments: Attachments, given: unknown, state: StateObject): ArrayBufferLike {
  const payload = fieldsOf(given, 'the name of an attachment');
  const { size, chunks } = attachments.take(payload, 'buffer');
  const { maxByteLength, shared } = payload;
  const expected = 'a size that fits';
  if (maxByteLength !== undefined) {
    check(isCount(maxByteLength), expected);
    spend(state, MAX_RESERVED_BYTES, maxByteLength);
  }
  // A page that is not cross-origin isolated has no shared memory, but can have the bytes.
  const BufferClass =
    (shared === true && getGlobal<ArrayBufferConstructor>('SharedArrayBuffer')) || ArrayBuffer;
  const buffer = construct(expected, () => new BufferClass(size, { maxByteLength }));
  const bytes = new Uint8Array(buffer);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return buffer;
}

function readView(given: unknown, state: StateObject): ArrayBufferView {
  const { class: className, buffer, byteOffset, length, tracksLength } = fieldsOf(given, 'a view');
  const name = (className === 'Buffer' ? 'Uint8Array' : className) as string;
  check(name === 'DataView' || TYPED_ARRAY_NAMES.includes(name), 'the class of a view');
  // The ordinary type checks the window.
  const window: Fields = { buffer, byteOffset, length, byteLength: length, tracksLength };
  if (className !== 'Buffer') return viewSpec(name).revive!(window, state);
  return (nodeBuffers.uint8array as Spec).revive!({ ...window, nodeBuffer: true }, state);
}

/** @param valueOf Gives the promise, iterable or stream of a part. */
export function streamTypes(
  attachments: Attachments,
  valueOf: (id: unknown, kind: PartKind) => object,
): TypeSpecSet {
  return {
    streamPromise: readOnly((id) => valueOf(id, 'streamPromise')),
    streamIterable: readOnly((id) => valueOf(id, 'streamIterable')),
    streamReadable: readOnly((id) => valueOf(id, 'streamReadable')),
    streamBlob: readOnly((payload, state) => readBlob(attachments, payload, false, state)),
    streamFile: readOnly((payload, state) => readBlob(attachments, payload, true, state)),
    streamBuffer: readOnly((payload, state) => readBuffer(attachments, payload, state)),
    streamView: readOnly(readView),
  };
}
