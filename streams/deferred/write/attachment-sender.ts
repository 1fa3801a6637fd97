import { TypesonError } from '../../../core/errors.js';
import { toBase64 } from '../../../platform/base64.js';
import type { StreamOptions } from '../options.js';
import type { Draft } from './draft.js';
import type { Outbox } from './outbox.js';

/** The bytes in one line. In base64 they stay below the size at which V8 treats a string as large. */
const CHUNK_BYTES = 72 * 1024;

/** More than a `bytes` line has beside its base64. */
const FRAMING = 80;

/** Sends the bytes that go ahead of a line, at the reader's pace. */
export class AttachmentSender {
  readonly #step: number;
  #done = 0;
  #total = 0;

  constructor(
    private readonly outbox: Outbox,
    private readonly options: StreamOptions,
  ) {
    const fitting = Math.max(1, Math.floor((outbox.maxLineLength - FRAMING) / 4)) * 3;
    this.#step = Math.min(CHUNK_BYTES, fitting);
  }

  async send({ ownerId: owner, attachments }: Draft): Promise<void> {
    const { outbox } = this;
    const headers = attachments.map(({ header }) => header);
    const total = headers.reduce((sum, [, size]) => sum + size, 0);
    outbox.push(JSON.stringify({ attach: owner, value: headers }));
    this.#total += total;
    let at = 0;
    try {
      for (const { header, read } of attachments) {
        for (let start = 0, [, size] = header; start < size; start += this.#step) {
          await outbox.room();
          if (outbox.isStopped) return;
          const end = Math.min(size, start + this.#step);
          const bytes = await read(start, end);
          if (bytes.length !== end - start) {
            const message = 'A Blob does not hold as many bytes as its size says.';
            throw new TypesonError('UNSUPPORTED_VALUE', message);
          }
          outbox.push(`{"bytes":${owner},"at":${at},"value":"${toBase64(bytes)}"}`);
          at += bytes.length;
          this.#done += bytes.length;
          this.options.onProgress?.(this.#done, this.#total);
        }
      }
    } finally {
      this.#total -= total - at;
    }
  }
}
