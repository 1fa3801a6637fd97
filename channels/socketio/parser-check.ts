// Some of a message cannot be shaped: the table of symbol keys, and the result of a `toJSON` that a
// Typeson leaves to socket.io. This goes through the message as the default parser will.
import { TypesonError } from '../../core/errors.js';
import type { Draft } from '../../core/layer.js';
import { needsWrapper } from '../../core/write/document.js';
import { isArrayBuffer } from '../../platform/brands.js';
import { isObject, toStringTag, type Fields } from '../../platform/objects.js';

/** The parser's `maxBinaryDepth` is 100, and the list of an event's arguments is one level. */
export const MAX_LEVELS = 99;

export function isBlob(value: unknown): boolean {
  return isObject(value) && /^(Blob|File)$/.test(toStringTag(value));
}

/** Tells whether socket.io sends a value as an attachment. */
export function isBinary(value: unknown): boolean {
  return isObject(value) && (isArrayBuffer(value) || ArrayBuffer.isView(value) || isBlob(value));
}

/** Tells whether socket.io sends the result of a value's `toJSON` in its place. */
export function callsToJson(value: unknown): value is { toJSON(): unknown } {
  return (
    typeof (value as Fields | undefined)?.toJSON === 'function' &&
    !Array.isArray(value) &&
    !isBinary(value)
  );
}

/** Refuses a message with bytes on which the parser would close the connection. */
export function checkForParser({ data, moreTables }: Draft, attachmentsLeft: number): void {
  let remedy = "Set onUnregistered to 'json', so that what toJSON gives is shaped too.";

  function check(given: unknown, level: number): void {
    const value = callsToJson(given) ? given.toJSON() : given;
    // The parser does not look at `null`, 0 and the like.
    if (!value) return;
    if (level > MAX_LEVELS + 1) refuse('LIMIT_EXCEEDED', 'nests too deep');
    if (isBinary(value)) {
      if (--attachmentsLeft < 0) refuse('LIMIT_EXCEEDED', 'has too many attachments');
    } else if (isObject(value)) {
      if ((value as Fields)._placeholder === true)
        refuse('UNSUPPORTED_VALUE', 'has a _placeholder');
      for (const member of Object.values(value)) check(member, level + 1);
    }
  }

  function refuse(code: TypesonError['code'], problem: string): never {
    const message = `socket.io cannot read a message with bytes that ${problem}. ${remedy}`;
    throw new TypesonError(code, message, { path: '' });
  }

  check(data, needsWrapper(data) ? 2 : 1);
  remedy = 'Set maxAttachments to 0.';
  check(moreTables, 1);
}
