// Bytes that stay binary in the tree, for a channel that carries them by itself.
import { defineBuiltin } from '../../core/define-type.js';
import { valueError } from '../../core/errors.js';
import type { Spec, StateObject, TypeSpecSet } from '../../core/spec.js';
import { isArrayBuffer, isSharedArrayBuffer, typedArrayName } from '../../platform/brands.js';
import { isDetached, isOutOfBounds, isResizable } from '../../platform/views.js';
import { arraybuffer } from '../../types/arraybuffer.js';
import { check, construct, requireGlobal } from '../../core/payload.js';
import type { ViewClass } from '../../types/binary/view-spec.js';

export interface AttachmentState extends StateObject {
  /** Set by the caller to get each attachment as a Uint8Array instead of an ArrayBuffer. */
  attachesViews?: boolean;
  /** The latest payload, which the engine offers to the types again. */
  attachment?: object;
  /** Is asked once for each run of bytes, and may send it as base64 instead. */
  prefersBase64?(byteLength: number): boolean;
  /** The latest payload that is left to the `arraybuffer` type for that. */
  base64Payload?: object;
}

/** Tells a stream, which sends large views in its own way, to leave out the rest of the buffer too. */
export type WindowSpec = Spec & { writesOnlyWindow?: boolean };

function copyBytes({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array<ArrayBuffer> {
  return new Uint8Array(buffer, byteOffset, byteLength).slice();
}

/** Always a copy: a channel may send it later, and the rest of a buffer may be another's data. */
function attach(view: ArrayBufferView, state: AttachmentState): object {
  const bytes = copyBytes(view);
  return (state.attachment = state.attachesViews ? bytes : bytes.buffer);
}

function replaceView(view: ArrayBufferView, state: AttachmentState): object {
  if (isOutOfBounds(view)) {
    throw valueError('UNSUPPORTED_VALUE', 'The buffer of the view is detached, or has shrunk.');
  }
  return state.prefersBase64?.(view.byteLength)
    ? (state.base64Payload = copyBytes(view).buffer)
    : attach(view, state);
}

function receive(payload: unknown): unknown {
  // Node hands over a Buffer, at any offset in its pool.
  return ArrayBuffer.isView(payload) ? copyBytes(payload).buffer : payload;
}

/** The spec of the typed array class of that name. Its payload is the bytes of its window. */
export function attachedViewSpec(name: string): WindowSpec {
  const spec = defineBuiltin<ArrayBufferView, unknown>({
    // With its class listed, a Buffer passes under `onUnregistered: 'throw'`.
    matches: name === 'Uint8Array' ? [name, 'Buffer'] : [name],
    test: (value, state: AttachmentState): value is ArrayBufferView =>
      typedArrayName(value) === name && value !== state.attachment,
    replace: replaceView,
    revive(payload) {
      const buffer = receive(payload);
      check(isArrayBuffer(buffer), 'binary data');
      const View = requireGlobal<ViewClass>(name);
      return construct('whole elements', () => new View(buffer));
    },
  });
  return Object.defineProperty(spec, 'writesOnlyWindow', { value: true });
}

const asText = arraybuffer.arraybuffer as Required<Spec>;

/** Names each ArrayBuffer, or a Node receiver could not tell it from a Buffer. */
export const attachedBuffers: TypeSpecSet = {
  arraybuffer: defineBuiltin<ArrayBufferLike, unknown>({
    matches: asText.matches,
    test: (value, state: AttachmentState): value is ArrayBufferLike =>
      asText.test(value, state) && value !== state.attachment,
    isOrdered: true,
    base64Field: 's',
    replace(buffer, state: AttachmentState) {
      // These are more than their bytes, or to be refused, and the usual payload sees to both.
      const isSpecial = isResizable(buffer) || isSharedArrayBuffer(buffer) || isDetached(buffer);
      const isText =
        isSpecial || buffer === state.base64Payload || state.prefersBase64?.(buffer.byteLength);
      return isText ? asText.replace(buffer, state) : attach(new Uint8Array(buffer), state);
    },
    revive(payload, state) {
      const buffer = receive(payload);
      return isArrayBuffer(buffer) ? buffer : asText.revive(payload, state);
    },
  }),
};
