import type { TypeSpecSet } from '../../core/spec.js';
import { attachedViewSpec, attachment } from './attachments.js';
import { TYPED_ARRAY_NAMES } from '../../types/binary/view-spec.js';

/**
 * Keeps typed arrays as bare ArrayBuffers, for a channel that carries those, as socket.io does.
 * Only the bytes of a view's window are sent, so each view arrives on a buffer of its own.
 */
export const typedArraysSocketio: TypeSpecSet = {
  ...Object.fromEntries(
    TYPED_ARRAY_NAMES.map((name) => [name.toLowerCase(), attachedViewSpec(name)]),
  ),
  attachment,
};
