// The names on the wire. The last section of docs/format.md specifies the lines.
import { TypesonError } from '../../core/errors.js';

export const VERSION = 1;

/** The id of the value's own part. */
export const ROOT = 0;

/** The type name of each kind of part. Its payload is the part's id. */
export type PartKind = 'streamPromise' | 'streamIterable' | 'streamReadable';

/** What an `attach` line says of each Blob or buffer that follows. */
export type AttachmentHeader = [kind: 'blob' | 'buffer', size: number];

export function damaged(problem: string): TypesonError {
  return new TypesonError('BAD_DOCUMENT', `${problem} The stream is damaged.`);
}
