import { limitOf } from '../../../core/limits.js';
import { toStringTag } from '../../../platform/objects.js';
import { MAX_LINE_LENGTH } from '../../json-lines/line-error.js';
import type { AnyCodec } from '../derive.js';
import { ROOT, VERSION } from '../format.js';
import { MAX_OPEN_PARTS, onAbort, streamPasses, type StreamOptions } from '../options.js';
import { ignore } from '../source.js';
import { AttachmentSender } from './attachment-sender.js';
import type { Draft, Part } from './draft.js';
import { Drafter, type Order } from './drafter.js';
import { Outbox } from './outbox.js';
import { Parts } from './parts.js';

type Line = { value: unknown; at?: number } & Partial<
  Record<'stream' | 'resolve' | 'reject' | 'yield' | 'return', number>
>;

interface Job extends Order {
  /** None for the value's own line. */
  readonly part: Part | undefined;
  readonly line: Line;
  /** How many lines of the part could not be written before this one. */
  readonly failures: number;
}

/** After a part's own line, and that of the reason, comes one that says why the reason failed. */
const MAX_FAILURES = 2;

/** A getter may start another promise each time that it runs, so past this depth none is run. */
const MAX_STRAY_DEPTH = 8;

/** Writes one value and all its parts. */
export class Writer {
  readonly #outbox: Outbox;
  readonly #parts: Parts;
  readonly #drafter: Drafter<Job>;
  readonly #attachments: AttachmentSender;
  readonly #maxOpenParts: number;
  #ignoreSignal = ignore;

  constructor(
    codec: AnyCodec,
    private readonly options: StreamOptions,
  ) {
    const maxLineLength = limitOf(codec.options, MAX_LINE_LENGTH);
    this.#maxOpenParts = limitOf(options, MAX_OPEN_PARTS);
    this.#outbox = new Outbox(maxLineLength, (reason) => this.#stop(reason));
    this.#attachments = new AttachmentSender(this.#outbox, options);
    this.#parts = new Parts(maxLineLength, (part) => this.#follow(part));
    this.#drafter = new Drafter(
      codec,
      (value, kind, strayDepth) => this.#parts.partOf(value, kind, strayDepth),
      (job, draft) => void this.#send(job, draft),
      (job, draft, error) => this.#fail(job, draft, error),
    );
  }

  start(value: unknown): ReadableStream<string> {
    this.#ignoreSignal = onAbort(this.options, (reason) => this.#stop(reason));
    this.#write(undefined, { stream: VERSION, value });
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

  /** A promise's value is written when it comes, wanted or not: it may hold a rejection to handle. */
  #follow(part: Part): void {
    if (part.kind !== 'streamPromise') return void this.#advance(part, 0);
    // To call the `then` of a query would run it, so that waits until a line that is sent names it.
    if (part.strayDepth > 0 && !part.isAnnounced && toStringTag(part.value) !== 'Promise') {
      return void this.#parts.announcement(part)!.then(() => this.#follow(part));
    }
    Promise.resolve(part.value).then(
      (value) => this.#write(part, { resolve: part.id, value }),
      (reason: unknown) => this.#reject(part, reason, 0),
    );
  }

  /** Asks for an iterable's next value. The last one is written by then: a source may reuse it. */
  async #advance(part: Part, at: number): Promise<void> {
    if (!part.isAnnounced) await this.#parts.announcement(part);
    const room = this.#outbox.room();
    if (room) await room;
    if (this.#parts.hasEnded) return;
    try {
      const { done, value } = await this.#parts.sourceOf(part).next();
      if (done) this.#parts.noteExhausted(part);
      this.#write(part, done ? { return: part.id, at, value } : { yield: part.id, at, value });
    } catch (reason) {
      this.#reject(part, reason, 0);
    }
  }

  #reject(part: Part, reason: unknown, failures: number): void {
    this.#parts.closeSource(part, reason);
    this.#write(part, { reject: part.id, value: reason }, failures);
  }

  #write(part: Part | undefined, line: Line, failures = 0): void {
    const { hasEnded } = this.#parts;
    const above = part?.strayDepth ?? 0;
    const strayDepth = hasEnded || (above > 0 && !part!.isAnnounced) ? above + 1 : 0;
    if (hasEnded && strayDepth > MAX_STRAY_DEPTH) this.#parts.adoptStrays(line.value, strayDepth);
    else this.#drafter.add({ owner: part?.id ?? ROOT, part, line, failures, strayDepth });
  }

  #fail({ part, line, failures }: Job, draft: Draft, error: unknown): void {
    const parts = this.#parts;
    // The walk cannot look into what it has failed on, such as an object with a getter that throws.
    const strays = parts.adoptStrays(line.value, draft.strayDepth || 1);
    if (parts.hasEnded) return;
    parts.orphan([...draft.parts, ...strays], error);
    if (part && failures < MAX_FAILURES) this.#reject(part, error, failures + 1);
    else this.#stop(error);
  }

  async #send(job: Job, draft: Draft): Promise<void> {
    const parts = this.#parts;
    const { part, line } = job;
    try {
      if (part && !part.isAnnounced) await parts.announcement(part);
      if (draft.attachments.length > 0) await this.#attachments.send(draft);
      if (parts.hasEnded) return;
      if (parts.countOpenWith(draft.parts) > this.#maxOpenParts) {
        throw streamPasses(MAX_OPEN_PARTS, this.#maxOpenParts);
      }
      this.#outbox.push(draft.text);
    } catch (error) {
      return this.#fail(job, draft, error);
    }
    for (const named of draft.parts) parts.announce(named);
    if (line.yield) void this.#advance(part!, line.at! + 1);
    else this.#finish(part);
  }

  #finish(part: Part | undefined): void {
    const parts = this.#parts;
    parts.finish(part);
    for (let ids; (ids = parts.takeForgotten());)
      this.#outbox.push(JSON.stringify({ forget: ids }));
    if (parts.openCount > 0) return;
    this.#outbox.complete();
    this.#end();
  }
}
