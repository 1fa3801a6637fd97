// Leaves attachments in a tree, and keeps them out of text, where they would become `{}`.
import { valueError } from '../../core/errors.js';
import type { Layer, Walk } from '../../core/seams.js';
import { getGlobal } from '../../platform/objects.js';
import { aroundLayout } from '../layer-tools.js';
import type { AttachmentState } from './attachments.js';
import { base64Overflow, isBinary, isBlob, layOutForParser } from './parser-limits.js';

function writeBase64(walk: Walk): void {
  const { check } = walk;
  (walk.state as AttachmentState).prefersBase64 = () => true;
  walk.check = (value) => {
    if (isBinary(value) && !isBlob(value)) {
      throw valueError(
        'UNSUPPORTED_VALUE',
        'JSON cannot hold these bytes. Register builtin first.',
      );
    }
    check(value);
  };
}

/** A codec would refuse an attachment, as it does all objects that JSON cannot hold. */
function keepAttachments(walk: Walk): void {
  const { check, writeUntyped } = walk;
  const state: AttachmentState = walk.state;
  const isAttachment = (value: unknown): boolean =>
    value !== undefined && value === state.attachment;
  walk.check = (value) => {
    if (!isAttachment(value)) check(value);
  };
  walk.writeUntyped = (place, value, replacedBy) =>
    isAttachment(value) ? walk.leaf(place, value) : writeUntyped(place, value, replacedBy);
}

function suitParser(walk: Walk): void {
  const { check, leaf } = walk;
  let hasBinary = false;
  if (walk.registry.byName.has('arraybuffer')) {
    (walk.state as AttachmentState).prefersBase64 = base64Overflow(walk);
  }
  walk.check = (value) => {
    // Only socket.io's build for browsers can read a Blob.
    if (isBlob(value) && getGlobal<{ versions?: { node?: string } }>('process')?.versions?.node) {
      throw valueError(
        'UNSUPPORTED_VALUE',
        'A bare Blob would close the connection. Register blob and file, and use encapsulateAsync.',
      );
    }
    check(value);
  };
  walk.leaf = (place, value) => {
    hasBinary ||= isBinary(value);
    leaf(place, value);
  };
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
