import { checkStep, isGenerator } from '../source.js';
import type { Part } from './draft.js';
import type { Outbox } from './outbox.js';
import type { Parts } from './parts.js';
import { closedWithFailedPart, type Sources } from './sources.js';

/**
 * A source's first item may hold further sources, and so on without end. So only this many of
 * those begin ahead of the reader; the others wait until it asks for more.
 */
const MAX_NESTED_AHEAD = 1000;

export interface PumpListener {
  /** @param at How many items came before. */
  onStep(part: Part, at: number, step: IteratorResult<unknown>): void;
  onError(part: Part, error: unknown): void;
}

/**
 * Decides when each source is asked for an item.
 *
 * The first is asked for at once, because some sources drop what they make while nobody listens:
 * Node discards the unread output of a child process that exits. All further items wait for the
 * reader, so that memory stays bounded.
 */
export class Pump {
  readonly #met: Part[] = [];
  #nestedAhead = 0;

  constructor(
    private readonly parts: Parts,
    private readonly sources: Sources,
    private readonly outbox: Outbox,
    private readonly listener: PumpListener,
  ) {}

  /** Notes a source that a walk has met. It begins after the walk, whose value it might change. */
  meet(part: Part): void {
    // A generator begins once its line has been written, so that a line that fails starts none.
    if (part.strayDepth > 0 || isGenerator(part.value)) return;
    if (this.#met.push(part) === 1) void Promise.resolve().then(() => this.beginMet());
  }

  beginMet(): void {
    for (const part of this.#met.splice(0)) this.begin(part);
  }

  /** Asks a source for its first item, unless that was done. */
  begin(part: Part): void {
    if (part.hasBegun) return;
    part.hasBegun = true;
    this.#begin(part).catch((error: unknown) => this.listener.onError(part, error));
  }

  async #begin(part: Part): Promise<void> {
    if (this.outbox.isStopped) return;
    // A stream may be dropped unread, as for a HEAD request. Nobody would then close a generator.
    if (this.sources.open(part).waitsToBeAsked) await this.outbox.firstRead();
    const mustWait = part.isInItem && ++this.#nestedAhead > MAX_NESTED_AHEAD;
    void this.#ask(part, 0, mustWait);
  }

  /** Asks for a further item. The last one must be written by then, since a source may reuse it. */
  advance(part: Part, at: number): void {
    void this.#ask(part, at, true);
  }

  async #ask(part: Part, at: number, waitsForReader: boolean): Promise<void> {
    const { outbox, sources } = this;
    if (waitsForReader) {
      if (!part.isAnnounced) await this.parts.announcement(part);
      const room = outbox.room();
      if (room) await room;
      this.#nestedAhead = 0;
    }
    if (outbox.isStopped) return;
    try {
      const { done, value } = checkStep(await sources.open(part).next());
      // Closing a stream ends the read that is under way, which must not pass for its real end.
      if (done && sources.isClosed(part)) throw closedWithFailedPart();
      if (done) sources.noteExhausted(part);
      this.listener.onStep(part, at, { done, value } as IteratorResult<unknown>);
    } catch (error) {
      this.listener.onError(part, error);
    }
  }
}
