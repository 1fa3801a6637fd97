// Bytes that stay binary in the tree, for a channel that carries them by itself.
import { defineBuiltin } from '../../core/define-type.js';
import { valueError } from '../../core/errors.js';
import { optionsOf } from '../../core/state.js';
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
}

function copyBytes({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array<ArrayBuffer> {
  return new Uint8Array(buffer, byteOffset, byteLength).slice();
}

/** Always a copy: a channel may send it later, and the rest of a buffer may be another's data. */
function attach(view: ArrayBufferView, state: AttachmentState): object {
  if (isOutOfBounds(view)) {
    throw valueError('UNSUPPORTED_VALUE', 'The buffer of the view is detached, or has shrunk.');
  }
  const bytes = copyBytes(view);
  return (state.attachment = state.attachesViews ? bytes : bytes.buffer);
}

function receive(payload: unknown): unknown {
  // Node hands over a Buffer, at any offset in its pool.
  return ArrayBuffer.isView(payload) ? copyBytes(payload).buffer : payload;
}

/** The spec of the typed array class of that name. Its payload is the bytes of its window. */
export function attachedViewSpec(name: string): Spec {
  return defineBuiltin<ArrayBufferView, unknown>({
    matches: [name],
    test: (value, state: AttachmentState): value is ArrayBufferView =>
      typedArrayName(value) === name && value !== state.attachment,
    replace: attach,
    revive(payload) {
      const buffer = receive(payload);
      check(isArrayBuffer(buffer), 'binary data');
      const View = requireGlobal<ViewClass>(name);
      return construct('whole elements', () => new View(buffer));
    },
  });
}

/** Keeps other types off an attachment. It has no reviver, so documents do not name it. */
export const attachment: Spec = {
  matches: ['ArrayBuffer', 'Uint8Array'],
  // typeson's engine would offer the value to this type for ever.
  test: (value, state: AttachmentState) => value === state.attachment && Boolean(optionsOf(state)),
};

const asText = arraybuffer.arraybuffer as Required<Spec>;

/** Names each ArrayBuffer, or a Node receiver could not tell it from a Buffer. */
export const attachedBuffers: TypeSpecSet = {
  arraybuffer: defineBuiltin<ArrayBufferLike, unknown>({
    matches: asText.matches,
    test: (value, state: AttachmentState): value is ArrayBufferLike =>
      asText.test(value, state) && value !== state.attachment,
    replace(buffer, state) {
      // These are more than their bytes, or to be refused, and the usual payload sees to both.
      const isSpecial = isResizable(buffer) || isSharedArrayBuffer(buffer) || isDetached(buffer);
      return isSpecial ? asText.replace(buffer, state) : attach(new Uint8Array(buffer), state);
    },
    revive(payload, state) {
      const buffer = receive(payload);
      return isArrayBuffer(buffer) ? buffer : asText.revive(payload, state);
    },
  }),
};
