import { TypesonError } from '../../../core/errors.js';
import { limitOf } from '../../../core/limits.js';
import { toBase64 } from '../../../platform/base64.js';
import { lineTooLong, MAX_LINE_LENGTH } from '../../streams/line-error.js';
import type { AnyCodec } from '../derive.js';
import { ROOT, VERSION } from '../format.js';
import { MAX_OPEN_PARTS, onAbort, streamPasses, type StreamOptions } from '../options.js';
import { ignore } from '../source.js';
import type { Draft, Part } from './draft.js';
import { Drafter } from './drafter.js';
import { Outbox } from './outbox.js';
import { Parts } from './parts.js';

/** The bytes in one line. In base64 they stay below the size at which V8 treats a string as large. */
const CHUNK_BYTES = 73728;

/** More than a `bytes` line has beside its base64. */
const FRAMING = 80;

/** Writes one value and all its parts. */
export class Writer {
  readonly #outbox = new Outbox((reason) => this.#stop(reason));
  readonly #parts: Parts;
  readonly #drafter: Drafter;
  readonly #maxLineLength: number;
  readonly #maxOpenParts: number;
  #bytesDone = 0;
  #bytesTotal = 0;
  #ignoreSignal = ignore;

  constructor(
    codec: AnyCodec,
    private readonly options: StreamOptions,
  ) {
    this.#maxLineLength = limitOf(codec.options, MAX_LINE_LENGTH);
    this.#maxOpenParts = limitOf(options, MAX_OPEN_PARTS);
    this.#parts = new Parts(this.#maxLineLength, (part) => void this.#follow(part));
    this.#drafter = new Drafter(codec, (value, kind) => this.#parts.partOf(value, kind));
  }

  start(value: unknown): ReadableStream<string> {
    this.#ignoreSignal = onAbort(this.options, (reason) => this.#stop(reason));
    this.#send(undefined, { stream: VERSION, value }, true).catch((error) => this.#stop(error));
    return this.#outbox.stream;
  }

  #stop(reason: unknown): void {
    this.#outbox.stop(reason);
    this.#end(reason);
  }

  #end(reason?: unknown): void {
    this.#parts.end(reason);
    this.#ignoreSignal();
  }

  /** Sends all the lines of a part. It never rejects. */
  async #follow(part: Part): Promise<void> {
    const { id } = part;
    try {
      if (part.kind !== 'streamPromise') return await this.#iterate(part);
      await this.#send(part, { resolve: id, value: await part.value }, true);
    } catch (reason) {
      this.#parts.closeSource(part, reason);
      await this.#send(part, { reject: id, value: reason }, true)
        // The reader is then told why the reason itself cannot be written.
        .catch((error: unknown) => this.#send(part, { reject: id, value: error }, true))
        .catch((error: unknown) => this.#stop(error));
    }
  }

  async #iterate(part: Part): Promise<void> {
    const { id } = part;
    await this.#parts.announcement(part);
    for (let at = 0; ; at++) {
      const room = this.#outbox.room();
      if (room) await room;
      if (this.#parts.hasEnded) return;
      const { done, value } = await this.#parts.sourceOf(part).next();
      if (done) {
        this.#parts.noteExhausted(part);
        return this.#send(part, { return: id, at, value }, true);
      }
      // Each value is written before the next is asked for: a source may reuse its object.
      await this.#send(part, { yield: id, at, value }, false);
    }
  }

  /** @param part The line's owner, or none for the value's own line. */
  async #send(
    part: Part | undefined,
    line: { value: unknown; [key: string]: unknown },
    isLast: boolean,
  ): Promise<void> {
    const parts = this.#parts;
    if (parts.hasEnded) return parts.adoptStrays(line.value);
    let draft: Draft;
    try {
      draft = await this.#drafter.write(part?.id ?? ROOT, line);
    } catch (error) {
      parts.adoptStrays(line.value);
      throw error;
    }
    this.#checkLength(draft.text);
    if (part && !part.isAnnounced) await parts.announcement(part);
    if (draft.attachments.length > 0) await this.#sendAttachments(draft);
    if (parts.hasEnded) return;
    if (parts.countOpenWith(draft.parts) > this.#maxOpenParts) {
      throw streamPasses(MAX_OPEN_PARTS, this.#maxOpenParts);
    }
    this.#outbox.push(draft.text);
    for (const named of draft.parts) parts.announce(named);
    if (!isLast) return;
    if (part) parts.finish(part);
    for (let ids; (ids = parts.takeForgotten());)
      this.#outbox.push(JSON.stringify({ forget: ids }));
    if (parts.openCount > 0) return;
    this.#outbox.complete();
    this.#end();
  }

  #checkLength(text: string): string {
    if (text.length > this.#maxLineLength) throw lineTooLong(this.#maxLineLength);
    return text;
  }

  async #sendAttachments({ owner, attachments }: Draft): Promise<void> {
    const headers = attachments.map(({ header }) => header);
    const total = headers.reduce((sum, [, size]) => sum + size, 0);
    const step = Math.min(
      CHUNK_BYTES,
      Math.max(1, Math.floor((this.#maxLineLength - FRAMING) / 4)) * 3,
    );
    this.#outbox.push(this.#checkLength(JSON.stringify({ attach: owner, value: headers })));
    this.#bytesTotal += total;
    let at = 0;
    try {
      for (const { header, read } of attachments) {
        for (let start = 0, [, size] = header; start < size; start += step) {
          await this.#outbox.room();
          if (this.#parts.hasEnded) return;
          const end = Math.min(size, start + step);
          const bytes = await read(start, end);
          if (bytes.length !== end - start) {
            throw new TypesonError(
              'UNSUPPORTED_VALUE',
              'A Blob does not hold as many bytes as its size says.',
            );
          }
          this.#outbox.push(
            this.#checkLength(`{"bytes":${owner},"at":${at},"value":"${toBase64(bytes)}"}`),
          );
          at += bytes.length;
          this.options.onProgress?.((this.#bytesDone += bytes.length), this.#bytesTotal);
        }
      }
    } finally {
      this.#bytesTotal -= total - at;
    }
  }
}
