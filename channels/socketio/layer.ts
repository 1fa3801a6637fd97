// Leaves attachments in a tree, and keeps them out of text, where they would become `{}`.
import { valueError } from '../../core/errors.js';
import type { Layer, Walk } from '../../core/seams.js';
import { override } from '../../core/write/override.js';
import { getGlobal } from '../../platform/objects.js';
import { aroundLayout } from '../layer-tools.js';
import type { AttachmentState } from './attachments.js';
import { isBinary, isBlob } from './parser-check.js';
import { base64Overflow, layOutForParser } from './parser-limits.js';

const refusal = (message: string): Error => valueError('UNSUPPORTED_VALUE', message);

/** Only socket.io's build for browsers can read a Blob. */
function isNode(): boolean {
  return Boolean(getGlobal<{ versions?: { node?: string } }>('process')?.versions?.node);
}

function writeBase64(walk: Walk): void {
  const { check } = walk;
  Object.assign(walk.state, { prefersBase64: () => true } satisfies AttachmentState);
  override(walk, {
    check(value) {
      if (isBinary(value) && !isBlob(value)) {
        throw refusal('JSON cannot hold these bytes. Register builtin first.');
      }
      check(value);
    },
  });
}

/** A codec would refuse an attachment, as it does all objects that JSON cannot hold. */
function keepAttachments(walk: Walk): void {
  const { check, writeUntyped } = walk;
  const state: AttachmentState = walk.state;
  const isAttachment = (value: unknown): boolean =>
    value !== undefined && value === state.attachment;
  override(walk, {
    check(value) {
      if (!isAttachment(value)) check(value);
    },
    writeUntyped: (place, value, replacedBy) =>
      isAttachment(value) ? walk.leaf(place, value) : writeUntyped(place, value, replacedBy),
  });
}

function suitParser(walk: Walk): void {
  const { check, leaf } = walk;
  let hasBinary = false;
  if (walk.registry.byName.has('arraybuffer')) {
    (walk.state as AttachmentState).prefersBase64 = base64Overflow(walk);
  }
  override(walk, {
    check(value) {
      if (isBlob(value) && isNode()) {
        throw refusal(
          'A bare Blob would close the connection. Register blob and file, and use encapsulateAsync.',
        );
      }
      check(value);
    },
    leaf(place, value) {
      hasBinary ||= isBinary(value);
      leaf(place, value);
    },
  });
  aroundLayout(walk, (layOut) => (hasBinary ? layOutForParser(walk, layOut) : layOut()));
}

export const attachmentLayer: Layer = {
  write(walk) {
    if (walk.isText) return writeBase64(walk);
    keepAttachments(walk);
    // `withSerializer` asks for views, and its formats have none of socket.io's limits.
    if (!(walk.state as AttachmentState).attachesViews) suitParser(walk);
  },
};
