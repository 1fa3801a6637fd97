// Shapes a message for socket.io's default parser, which closes the connection on one that has
// too many attachments, or has any and nests too deep.
import { TypesonError } from '../../core/errors.js';
import { limitOf, type Limit } from '../../core/limits.js';
import type { Draft, Walk } from '../../core/layer.js';
import { needsWrapper } from '../../core/write/document.js';
import { toDraft } from '../../core/write/layout.js';
import { pathCostOf } from '../../core/write/path-cost.js';
import { listFrom, type Place } from '../../core/write/place.js';
import { cutIntoSegments } from '../../core/write/segments.js';
import { isArrayBuffer } from '../../platform/brands.js';
import { escapeCopies } from './escaped-objects.js';
import { pack } from './packs.js';
import { callsToJson, checkForParser, isBinary, MAX_LEVELS } from './parser-check.js';

const MAX_ATTACHMENTS: Limit = ['maxAttachments', 10];

/** As base64 this is about a third of the megabyte that a server takes at once by default. */
const MOST_BASE64_BYTES = 262144;

/**
 * Gives the test for the bytes of one message that go as base64: those past the last attachment,
 * while they are few. More readers know base64 than packs, which take the rest.
 */
export function base64Overflow({ options }: Walk): (byteLength: number) => boolean {
  const most = limitOf(options, MAX_ATTACHMENTS);
  let attachments = 0;
  let bytesLeft = most < 1 ? Infinity : MOST_BASE64_BYTES;
  return (byteLength) => {
    if (++attachments <= most || byteLength > bytesLeft) return false;
    bytesLeft -= byteLength;
    return true;
  };
}

function refusal(message: string): TypesonError {
  return new TypesonError('LIMIT_EXCEEDED', message, { path: '' });
}

function limitAttachments(walk: Walk, attachments: Place[]): void {
  const most = Math.floor(limitOf(walk.options, MAX_ATTACHMENTS));
  if (attachments.length <= most) return;
  const buffers = attachments.filter(({ value }) => isArrayBuffer(value));
  const room = most - (attachments.length - buffers.length);
  if (room < Math.min(buffers.length, 1)) {
    throw refusal(
      `The message has more than ${most} attachments. Register a type for each, such as blob, or raise maxAttachments here and in socket.io's parser.`,
    );
  }
  pack(walk, buffers, room);
}

/** The values of symbol keys stand in a table, whose places are not in the list. */
function hasSymbolKeys(places: Place[]): boolean {
  const listed = new Set(places);
  return places.some(({ parent }) => parent && !listed.has(parent));
}

function layOutShallow(walk: Walk, layOut: () => Draft): Draft {
  const { root, paths } = walk;
  if (walk.deepest + (needsWrapper(root.value) ? 1 : 0) <= MAX_LEVELS) return layOut();
  if (hasSymbolKeys(listFrom(root))) {
    throw refusal(
      'Beside bytes and symbol keys, the value nests too deep for socket.io. Set maxAttachments to 0.',
    );
  }
  return toDraft(cutIntoSegments(root), paths);
}

/** Lays out a walk that has met binary data. */
export function layOutForParser(walk: Walk, layOut: () => Draft): Draft {
  const places = listFrom(walk.root);
  const attachments = places.filter(({ value }) => isBinary(value));
  if (attachments.length === 0) return layOut();
  escapeCopies(walk);
  limitAttachments(walk, attachments);
  walk.pathCost = pathCostOf(walk.root);
  const draft = layOutShallow(walk, layOut);
  if (draft.moreTables || places.some(({ value }) => callsToJson(value))) {
    checkForParser(draft, limitOf(walk.options, MAX_ATTACHMENTS));
  }
  return draft;
}
