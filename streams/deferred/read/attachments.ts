import { limitOf } from '../../../core/limits.js';
import { check, isCount, requireGlobal } from '../../../core/payload.js';
import type { Fields } from '../../../platform/objects.js';
import { bytesIn } from '../../../types/web/base64-blob-readers.js';
import { damaged, type AttachmentHeader } from '../format.js';
import { MAX_ATTACHED_BYTES, streamPasses, type StreamOptions } from '../options.js';

/** A Blob's chunks are handed to the platform in pieces of this size, which it may put on disk. */
const PIECE_BYTES = 4 * 2 ** 20;

/** The bytes of one Blob or buffer. Memory is taken as they arrive, never on the word of a header. */
export interface Attachment {
  kind: AttachmentHeader[0];
  size: number;
  received: number;
  chunks: Uint8Array<ArrayBuffer>[];
  bytesInChunks: number;
  /** For a Blob: what came before `chunks`. */
  pieces: Blob[];
}

/** The attachments for the next line of one part. */
interface Batch {
  attachments: (Attachment | undefined)[];
  /** The index of the attachment that the last bytes went to. */
  index: number;
  size: number;
  received: number;
}

function isHeader(header: unknown): header is AttachmentHeader {
  return (
    Array.isArray(header) && (header[0] === 'blob' || header[0] === 'buffer') && isCount(header[1])
  );
}

/** Gathers the bytes that go ahead of the lines that name them. */
export class Attachments {
  readonly #byOwner = new Map<unknown, Batch>();
  readonly #maxBytes: number;
  #underWay = 0;
  #done = 0;
  #total = 0;

  constructor(private readonly options: StreamOptions) {
    this.#maxBytes = limitOf(options, MAX_ATTACHED_BYTES);
  }

  get isEmpty(): boolean {
    return this.#byOwner.size === 0;
  }

  /** Takes an `attach` line. */
  expect(owner: unknown, headers: unknown): void {
    // A writer that could not read a Blob starts anew, with the attachments of its error.
    this.release(owner);
    if (!Array.isArray(headers)) throw damaged('The line lists no attachments.');
    const batch: Batch = { attachments: [], index: 0, size: 0, received: 0 };
    for (const header of headers) {
      if (!isHeader(header)) throw damaged('An attachment has no kind or no size.');
      const [kind, size] = header;
      batch.attachments.push({ kind, size, received: 0, chunks: [], bytesInChunks: 0, pieces: [] });
      batch.size += size;
    }
    this.#byOwner.set(owner, batch);
    this.#total += batch.size;
    this.#underWay += batch.size;
    if (this.#underWay > this.#maxBytes) throw streamPasses(MAX_ATTACHED_BYTES, this.#maxBytes);
  }

  /** Takes a `bytes` line. */
  add(owner: unknown, at: unknown, base64: unknown): void {
    const batch = this.#byOwner.get(owner);
    if (!batch || at !== batch.received) throw damaged('Bytes are missing, or out of order.');
    const bytes = bytesIn(base64);
    let next = batch.attachments[batch.index];
    while (next && next.received === next.size) next = batch.attachments[++batch.index];
    if (!next || next.received + bytes.length > next.size) {
      throw damaged('The line has more bytes than were announced.');
    }
    next.chunks.push(bytes);
    next.received += bytes.length;
    next.bytesInChunks += bytes.length;
    if (next.kind === 'blob' && next.bytesInChunks >= PIECE_BYTES) {
      next.pieces.push(new (requireGlobal<typeof Blob>('Blob'))(next.chunks.splice(0)));
      next.bytesInChunks = 0;
    }
    batch.received += bytes.length;
    this.#done += bytes.length;
    this.options.onProgress?.(this.#done, this.#total);
  }

  /** Gives the attachment that a payload names. Each is given once, so none is copied many times. */
  take({ part, index }: Fields, kind: Attachment['kind']): Attachment {
    const batch = this.#byOwner.get(part);
    const attachment = batch && isCount(index) ? batch.attachments[index] : undefined;
    check(
      attachment?.kind === kind && batch!.received === batch!.size,
      'bytes that have all arrived',
    );
    batch!.attachments[index as number] = undefined;
    return attachment;
  }

  /** Drops what was attached for a part's line, now that it has come. Gives the number of bytes. */
  release(owner: unknown): number {
    const batch = this.#byOwner.get(owner);
    if (!batch) return 0;
    this.#byOwner.delete(owner);
    this.#underWay -= batch.size;
    this.#total -= batch.size - batch.received;
    return batch.received;
  }

  clear(): void {
    this.#byOwner.clear();
  }
}
