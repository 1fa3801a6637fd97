import { defineBuiltin } from '../../core/define-type.js';
import type { TypeSpecSet } from '../../core/spec.js';
import { optionsOf } from '../../core/state.js';
import { TYPED_ARRAY_NAMES } from '../../types/binary/view-spec.js';
import { channelBuffers } from '../channel-buffers.js';
import { attachedViewSpec, type AttachmentState } from './attachments.js';
import { attachments, textAttachments } from './layer.js';
import { packs } from './packs.js';

/** Keeps other types off an attachment. It has no reviver, so documents do not name it. */
const attachment = defineBuiltin<object, never>({
  matches: ['ArrayBuffer', 'Uint8Array'],
  // typeson's engine would offer the value to this type for ever.
  test: (value, state: AttachmentState): value is object =>
    value === state.attachment && Boolean(optionsOf(state)),
  layers: [attachments, textAttachments],
});

/**
 * Keeps typed arrays as bare ArrayBuffers, for a channel that carries those, as socket.io does.
 * Only the bytes of a view's window are sent, so each view arrives on a buffer of its own. In
 * text they are base64, which takes the `arraybuffer` type as well.
 */
export const typedArraysSocketio: TypeSpecSet = {
  ...Object.fromEntries(
    TYPED_ARRAY_NAMES.map((name) => [name.toLowerCase(), attachedViewSpec(name)]),
  ),
  ...packs,
  attachment,
  ...channelBuffers,
};
