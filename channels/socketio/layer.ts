// Leaves attachments in a tree, and keeps them out of text, where they would become `{}`.
import { valueError } from '../../core/errors.js';
import type { Layer, Walk } from '../../core/layer.js';
import { getGlobal } from '../../platform/objects.js';
import type { AttachmentState } from './attachments.js';
import { isBinary, isBlob } from './parser-check.js';
import { base64Overflow, layOutForParser } from './parser-limits.js';

const refusal = (message: string): Error => valueError('UNSUPPORTED_VALUE', message);

/** Only socket.io's build for browsers can read a Blob. */
function isNode(): boolean {
  return Boolean(getGlobal<{ versions?: { node?: string } }>('process')?.versions?.node);
}

const stateOf = (walk: Walk): AttachmentState => walk.state;

/** In text, all bytes go as base64. */
export const textAttachments: Layer = {
  name: 'textAttachments',
  only: 'text',
  hooks: {
    beforeWalk: (next) => (walk) => {
      next(walk);
      stateOf(walk).prefersBase64 = () => true;
    },

    check: (next) => (walk, value) => {
      if (isBinary(value) && !isBlob(value)) {
        throw refusal('JSON cannot hold these bytes. Register builtin first.');
      }
      next(walk, value);
    },
  },
};

function isAttachment(walk: Walk, value: unknown): boolean {
  return value !== undefined && value === stateOf(walk).attachment;
}

/** `withSerializer` asks for views, and its formats have none of socket.io's limits. */
const isForSocketIo = (walk: Walk): boolean => !stateOf(walk).attachesViews;

/** In a tree, bytes stay binary, within the limits of socket.io's parser. */
export const attachments: Layer<{ hasBinary: boolean }> = {
  name: 'attachments',
  only: 'tree',
  createState: () => ({ hasBinary: false }),
  hooks: {
    beforeWalk: (next) => (walk) => {
      next(walk);
      if (isForSocketIo(walk) && walk.engine.byName.has('arraybuffer')) {
        stateOf(walk).prefersBase64 = base64Overflow(walk);
      }
    },

    check: (next) => (walk, value) => {
      if (isForSocketIo(walk) && isBlob(value) && isNode()) {
        throw refusal(
          'A bare Blob would close the connection. Register blob and file, and use encapsulateAsync.',
        );
      }
      // A codec would refuse an attachment, as it does all objects that JSON cannot hold.
      if (!isAttachment(walk, value)) next(walk, value);
    },

    writeUntyped: (next) => (walk, place, value, replacedBy) => {
      if (isAttachment(walk, value)) walk.steps.leaf(walk, place, value);
      else next(walk, place, value, replacedBy);
    },

    leaf: (next) => (walk, place, value) => {
      if (isBinary(value)) walk.stateOf(attachments).hasBinary = true;
      next(walk, place, value);
    },

    layOut: (next) => (walk) =>
      isForSocketIo(walk) && walk.stateOf(attachments).hasBinary
        ? layOutForParser(walk, () => next(walk))
        : next(walk),
  },
};
