import { TypesonError } from '../../../core/errors.js';
import { closeUnread, ignore, isGenerator, isNodeStream, openSource } from '../source.js';
import type { Source } from '../source.js';
import type { Part } from './draft.js';

/** Bounds the memory of a long stream in which many parts fail. */
const MAX_SPARED_GENERATORS = 100;

export function closedWithFailedPart(): TypesonError {
  const message = 'This source was closed with the part that it first came in, which failed.';
  return new TypesonError('BAD_REFERENCE', message);
}

/** The iterables and streams that a writer has met. Each is closed once, unless it ends by itself. */
export class Sources {
  /** Those that have neither ended nor been closed, each with its `Source` once it is open. */
  readonly #unclosed = new Map<Part, Source | undefined>();
  /** The orphans that are not closed yet, with the error that they are to be closed with. */
  readonly #spared = new Map<Part, unknown>();
  #ending: { reason: unknown } | undefined = undefined;

  add(part: Part): void {
    // Without a listener, an error before the first read would end the process.
    if (isNodeStream(part.value)) part.value.on('error', ignore);
    if (this.#ending) closeUnread(part.value, this.#ending.reason);
    else this.#unclosed.set(part, undefined);
  }

  isClosed(part: Part): boolean {
    return !this.#unclosed.has(part);
  }

  open(part: Part): Source {
    let source = this.#unclosed.get(part);
    if (source) return source;
    // It is taken out first, so that one which cannot be opened is not opened again to close it.
    if (!this.#unclosed.delete(part)) throw closedWithFailedPart();
    source = openSource(part.value);
    if (this.#ending) source.close(this.#ending.reason);
    else this.#unclosed.set(part, source);
    return source;
  }

  noteExhausted(part: Part): void {
    this.#unclosed.delete(part);
  }

  close(part: Part, reason: unknown): void {
    const source = this.#unclosed.get(part);
    if (!this.#unclosed.delete(part)) return;
    if (source) source.close(reason);
    else closeUnread(part.value, reason);
  }

  /**
   * Closes a source that only failed lines have named. A generator that was not started holds
   * nothing, so it is spared until `closeSpared`, in case the result of a promise names it again.
   */
  closeOrphan(part: Part, error: unknown): void {
    if (part.hasBegun || !isGenerator(part.value)) return this.close(part, error);
    this.#spared.set(part, error);
    if (this.#spared.size > MAX_SPARED_GENERATORS) this.closeSpared();
  }

  closeSpared(): void {
    if (this.#spared.size === 0) return;
    for (const [part, error] of this.#spared) if (part.orphanedBy) this.close(part, error);
    this.#spared.clear();
  }

  /** Closes those that are left, and any that are added from now on. */
  end(reason: unknown): void {
    this.#ending = { reason };
    for (const part of this.#unclosed.keys()) this.close(part, reason);
    this.#spared.clear();
  }
}
