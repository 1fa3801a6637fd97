import { limitOf } from '../../../core/limits.js';
import { toStringTag } from '../../../platform/objects.js';
import { MAX_LINE_LENGTH } from '../../json-lines/line-error.js';
import type { Setup } from '../derive.js';
import { VERSION } from '../format.js';
import { MAX_OPEN_PARTS, onAbort, streamPasses, type StreamOptions } from '../options.js';
import { ignore } from '../source.js';
import { AttachmentSender } from './attachment-sender.js';
import { Draft, type NamePart, type Part } from './draft.js';
import { Drafter, type Order } from './drafter.js';
import { Outbox } from './outbox.js';
import { Parts } from './parts.js';
import { PromiseWatcher } from './promise-watcher.js';
import { Pump } from './pump.js';
import { Sources } from './sources.js';

type Line = { value: unknown; at?: number } & Partial<
  Record<'stream' | 'resolve' | 'reject' | 'yield' | 'return', number>
>;

interface Job extends Order {
  readonly line: Line;
  /** How many lines of the part could not be written before this one. */
  readonly failures: number;
}

/** After a part's own line, and that of the reason, comes one that says why the reason failed. */
const MAX_FAILURES = 2;

/** A getter may start another promise each time that it runs, so past this depth none is run. */
const MAX_STRAY_DEPTH = 8;

/** Writes one value and all its parts, in chunks of text or of bytes. */
export class Writer<Chunk> {
  readonly #outbox: Outbox<Chunk>;
  readonly #sources = new Sources();
  readonly #promises = new PromiseWatcher();
  readonly #parts: Parts;
  readonly #pump: Pump;
  readonly #drafter: Drafter<Job>;
  readonly #attachments: AttachmentSender;
  readonly #maxOpenParts: number;
  readonly #namePart: NamePart = (value, kind, draft) => this.#parts.name(value, kind, draft);
  #hasEnded = false;
  #ignoreSignal = ignore;

  constructor(
    setup: Setup,
    private readonly options: StreamOptions,
    toChunk: (text: string) => Chunk,
  ) {
    const maxLineLength = limitOf(setup.lineOptions, MAX_LINE_LENGTH);
    this.#maxOpenParts = limitOf(options, MAX_OPEN_PARTS);
    this.#outbox = new Outbox(maxLineLength, toChunk, (reason) => this.#stop(reason));
    this.#attachments = new AttachmentSender(this.#outbox, options);
    this.#parts = new Parts(maxLineLength, this.#sources, (part) => this.#follow(part));
    this.#pump = new Pump(this.#parts, this.#sources, this.#outbox, {
      onStep: (part, at, { done, value }) =>
        this.#write(part, done ? { return: part.id, at, value } : { yield: part.id, at, value }),
      onError: (part, error) => this.#reject(part, error, 0),
    });
    this.#drafter = new Drafter(
      setup,
      this.#namePart,
      (job, draft) => void this.#send(job, draft),
      (job, draft, error) => this.#fail(job, draft, error),
    );
  }

  start(value: unknown): ReadableStream<Chunk> {
    this.#ignoreSignal = onAbort(this.options, (reason) => this.#stop(reason));
    this.#write(undefined, { stream: VERSION, value });
    // A Node stream that is flowing would give its first chunk before any promise settles.
    this.#pump.beginMet();
    return this.#outbox.stream;
  }

  #stop(reason: unknown): void {
    this.#outbox.stop(reason);
    this.#end(reason);
  }

  #end(reason?: unknown): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    this.#sources.end(reason);
    this.#promises.end();
    this.#ignoreSignal();
  }

  /** A promise's value is written when it comes, wanted or not: it may hold a rejection to handle. */
  #follow(part: Part): void {
    if (part.kind !== 'streamPromise') return this.#pump.meet(part);
    // To call the `then` of a query would run it, so that waits until a line that is sent names it.
    if (part.strayDepth > 0 && !part.isAnnounced && toStringTag(part.value) !== 'Promise') {
      return void this.#parts.announcement(part)!.then(() => this.#follow(part));
    }
    this.#promises.watch(part.value, (isRejection, value) =>
      this.#write(part, isRejection ? { reject: part.id, value } : { resolve: part.id, value }),
    );
  }

  #reject(part: Part, reason: unknown, failures: number): void {
    this.#sources.close(part, reason);
    this.#write(part, { reject: part.id, value: reason }, failures);
  }

  #write(owner: Part | undefined, line: Line, failures = 0): void {
    const isStray = this.#hasEnded || owner?.orphanedBy !== undefined;
    const strayDepth = isStray ? (owner?.strayDepth ?? 0) + 1 : 0;
    if (owner && strayDepth > MAX_STRAY_DEPTH) {
      this.#parts.nameStrays(line.value, new Draft(this.#namePart, owner, strayDepth, false));
      void this.#parts.announcement(owner)?.then(() => this.#write(owner, line, failures));
    } else {
      this.#drafter.add({ owner, line, isItem: line.yield !== undefined, failures, strayDepth });
    }
  }

  #fail({ owner, line, failures }: Job, draft: Draft, error: unknown): void {
    draft.strayDepth ||= 1;
    // The walk cannot look into what it has failed on, such as an object with a getter that throws.
    this.#parts.nameStrays(line.value, draft);
    if (this.#hasEnded) return;
    if (draft.replaces) this.#parts.drop(draft.replaces, error);
    this.#parts.drop(draft, error);
    if (owner && failures < MAX_FAILURES) this.#reject(owner, error, failures + 1);
    else this.#stop(error);
  }

  async #send(job: Job, draft: Draft): Promise<void> {
    const parts = this.#parts;
    const { owner, line } = job;
    // A getter may have given the first draft other sources than this one.
    if (draft.replaces) parts.drop(draft.replaces, undefined);
    if (!owner?.orphanedBy) this.#beginSources(draft);
    try {
      if (owner && !owner.isAnnounced) await parts.announcement(owner);
      if (draft.attachments.length > 0) await this.#attachments.send(draft);
      if (this.#hasEnded) return;
      if (parts.countOpenWith(draft.parts) > this.#maxOpenParts) {
        throw streamPasses(MAX_OPEN_PARTS, this.#maxOpenParts);
      }
      this.#outbox.push(draft.text);
    } catch (error) {
      return this.#fail(job, draft, error);
    }
    for (const named of draft.parts) parts.announce(named);
    this.#beginSources(draft);
    if (line.yield) this.#pump.advance(owner!, line.at! + 1);
    else this.#finish(owner);
  }

  #beginSources({ parts }: Draft): void {
    for (const part of parts) if (part.kind !== 'streamPromise') this.#pump.begin(part);
  }

  #finish(part: Part | undefined): void {
    const parts = this.#parts;
    parts.finish(part);
    for (let ids = parts.takeForgotten(); ids; ids = parts.takeForgotten()) {
      this.#outbox.push(JSON.stringify({ forget: ids }));
    }
    if (parts.openCount > 0) return;
    this.#outbox.complete();
    this.#end();
  }
}
