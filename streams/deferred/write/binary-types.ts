// The types that write Blobs and large buffers as the names of attachments.
import { defineBuiltin } from '../../../core/define-type.js';
import { spend } from '../../../core/limits.js';
import type { Spec, StateObject, TypeSpecSet } from '../../../core/spec.js';
import { readBlob } from '../../../platform/blob-bytes.js';
import { isArrayBuffer, isSharedArrayBuffer, typedArrayName } from '../../../platform/brands.js';
import type { Fields } from '../../../platform/objects.js';
import {
  elementSize,
  isNodeBuffer,
  isOutOfBounds,
  isResizable,
  tracksLength,
} from '../../../platform/views.js';
import { MAX_RESERVED_BYTES } from '../../../types/binary/buffer-table.js';
import { TYPED_ARRAY_NAMES } from '../../../types/binary/view-spec.js';
import { describeBlob } from '../../../types/web/base64-blob-writers.js';
import { webType } from '../../../types/web/web-type.js';
import type { WindowSpec } from '../../../channels/socketio/attachments.js';
import type { Addition } from '../derive.js';
import { ignore } from '../source.js';
import { Buffers, draftOf } from './draft.js';
import { Windows } from './windows.js';

/** A buffer stays in its line up to this size, until the line holds `MAX_INLINE_IN_ALL` bytes. */
const MAX_INLINE = 64 * 1024;
const MAX_INLINE_IN_ALL = 1024 * 1024;
/** Up to this size it stays in any case, since its attachment would be hardly shorter. */
const ALWAYS_INLINE = 256;

/** Node cuts Buffers out of larger ones, whose other bytes are other people's data. */
const isSlice = (view: ArrayBufferView): boolean =>
  view.byteLength < view.buffer.byteLength && isNodeBuffer(view);

/** Only a type that can be read is named in the line. */
const unread = ignore as () => never;

const buffersOf = (state: StateObject): Buffers => (draftOf(state).buffers ??= new Buffers());

/** @param types Those of the codec. */
export function binaryTypes(types: TypeSpecSet): Addition[] {
  const viewTags = [...TYPED_ARRAY_NAMES, 'DataView', 'Buffer'];

  /** Tells whether the codec keeps the rest of a view's buffer out of its documents. */
  const hidesBuffer = (view: ArrayBufferView): boolean | undefined =>
    (types[`${typedArrayName(view)}`.toLowerCase()] as WindowSpec | undefined)?.writesOnlyWindow;

  function isTooLarge(size: number, notes: Buffers): boolean {
    const isLineFull = notes.inlineBytes > MAX_INLINE_IN_ALL;
    if (size > (isLineFull ? ALWAYS_INLINE : MAX_INLINE)) return true;
    notes.inlineBytes += size;
    return false;
  }

  function attaches(buffer: ArrayBufferLike, notes: Buffers): boolean {
    const { isAttached } = notes;
    if (!isAttached.has(buffer)) isAttached.set(buffer, isTooLarge(buffer.byteLength, notes));
    return isAttached.get(buffer)!;
  }

  function attachesView(view: ArrayBufferView, notes: Buffers): boolean {
    if (isOutOfBounds(view)) return false;
    if (hidesBuffer(view)) return isTooLarge(view.byteLength, notes);
    if (!isSlice(view) || notes.isAttached.has(view.buffer)) return attaches(view.buffer, notes);
    notes.sliced.add(view.buffer);
    return isTooLarge(view.byteLength, notes);
  }

  const blobType = (name: 'Blob' | 'File'): Spec =>
    webType<Blob>(name, ['size', 'slice'], {
      replace: (blob, state) => ({
        ...draftOf(state).attach({
          header: ['blob', blob.size],
          read: (start, end) => readBlob(blob.slice(start, end)),
        }),
        ...describeBlob(blob, name === 'File'),
      }),
      revive: unread,
    });

  const streamBuffer = defineBuiltin<ArrayBufferLike, Fields>({
    matches: ['ArrayBuffer', 'SharedArrayBuffer'],
    test: (value, state): value is ArrayBufferLike =>
      (isArrayBuffer(value) || isSharedArrayBuffer(value)) && attaches(value, buffersOf(state)),
    replace(buffer, state) {
      // The bytes are sent later, and by then the program may have changed them.
      const bytes = new Uint8Array(buffer).slice();
      const payload: Fields = draftOf(state).attach({
        header: ['buffer', bytes.length],
        read: (start, end) => bytes.subarray(start, end),
      });
      if (isResizable(buffer)) {
        spend(state, MAX_RESERVED_BYTES, buffer.maxByteLength);
        payload.maxByteLength = buffer.maxByteLength;
      }
      if (isSharedArrayBuffer(buffer)) payload.shared = true;
      return payload;
    },
    revive: unread,
  });

  const streamView = defineBuiltin<ArrayBufferView, Fields>({
    matches: viewTags,
    test: (value, state): value is ArrayBufferView =>
      ArrayBuffer.isView(value) && attachesView(value, buffersOf(state)),
    replace(view, state) {
      const { isAttached } = buffersOf(state);
      const window =
        isAttached.has(view.buffer) && !hidesBuffer(view)
          ? view
          : new Uint8Array(view.buffer, view.byteOffset, view.byteLength).slice();
      isAttached.set(window.buffer, true);
      return {
        class: isNodeBuffer(view) ? 'Buffer' : (typedArrayName(view) ?? 'DataView'),
        buffer: window.buffer,
        byteOffset: window.byteOffset,
        length: window.byteLength / elementSize(view),
        ...(tracksLength(window) && { tracksLength: true }),
      };
    },
    revive: unread,
  });

  /** It has no reviver, so the line names only the type that takes its result. */
  const streamWindow: Spec = {
    matches: viewTags,
    test(value, state) {
      const draft = draftOf(state);
      if (!draft.isItem || !ArrayBuffer.isView(value)) return false;
      const isSentWhole = buffersOf(state).isAttached.has(value.buffer);
      return !isSentWhole && (draft.windows ??= new Windows()).needsCut(value);
    },
    replace: (view: ArrayBufferView, state) => draftOf(state).windows!.cut(view),
  };

  return [
    {
      types: { streamBlob: blobType('Blob'), streamFile: blobType('File') },
      outranks: ['blob', 'file', 'base64blob', 'base64file'],
    },
    {
      types: { streamBuffer, streamView, streamWindow },
      outranks: ['arraybuffer', 'nodebuffer', ...viewTags.map((tag) => tag.toLowerCase())],
    },
  ];
}
