import type { LineCodec, Setup } from '../derive.js';
import { Queue } from '../queue.js';
import { Buffers, Draft, type NamePart, type Part } from './draft.js';
import { withDraft } from './draft-layer.js';
import { writingCodec } from './writing-codec.js';

/** A line that is to be written. */
export interface Order {
  /** The part that the line belongs to. None for the value's own line. */
  readonly owner: Part | undefined;
  readonly line: object;
  readonly isItem: boolean;
  readonly strayDepth: number;
}

/**
 * In `{ head: all.subarray(0, 4), all }` the head is copied before it is known that all the bytes
 * are sent. A second draft knows that from the start, and keeps the two on one buffer.
 */
function secondDraft(first: Draft): Draft | undefined {
  const { buffers } = first;
  if (!buffers || first.replaces) return undefined;
  const attached = [...buffers.sliced].filter((buffer) => buffers.isAttached.get(buffer));
  const windows = first.windows?.forSecondDraft((buffer) => buffers.isAttached.has(buffer));
  if (attached.length === 0 && !windows) return undefined;
  const draft = new Draft(first.namePart, first.owner, first.strayDepth, first.isItem);
  draft.replaces = first;
  // Slices of Node Buffers that keep a large buffer whole must know so before they are written.
  const cutAndAttached = [...buffers.isAttached.keys()].filter(
    (buffer) => buffers.isAttached.get(buffer) && windows?.keepsWhole(buffer),
  );
  draft.buffers = new Buffers([...attached, ...cutAndAttached]);
  draft.windows = windows;
  return draft;
}

/** Turns lines into text, in the order of asking. */
export class Drafter<Job extends Order> {
  readonly #codec: LineCodec;
  readonly #jobs = new Queue<Job>();
  #isBusy = false;

  /** Neither `onDraft` nor `onFailure` may throw. */
  constructor(
    setup: Setup,
    private readonly namePart: NamePart,
    private readonly onDraft: (job: Job, draft: Draft) => void,
    private readonly onFailure: (job: Job, draft: Draft, error: unknown) => void,
  ) {
    this.#codec = writingCodec(setup);
  }

  add(job: Job): void {
    this.#jobs.push(job);
    if (!this.#isBusy) void this.#work();
  }

  /**
   * Takes one line at a time, since many live walks slow the garbage collector. But it does not wait
   * for an asynchronous type: until a line is walked, nobody handles the failures of its parts.
   */
  async #work(): Promise<void> {
    this.#isBusy = true;
    for (let job; (job = this.#jobs.shift());) {
      const draft = new Draft(this.namePart, job.owner, job.strayDepth, job.isItem);
      const text = this.#start(job, draft);
      if (draft.waits) {
        this.#endLater(job, draft, text);
        continue;
      }
      try {
        this.#end(job, draft, await text);
      } catch (error) {
        this.#fail(job, draft, error);
      }
    }
    this.#isBusy = false;
  }

  #start({ line }: Job, draft: Draft): Promise<string> {
    return withDraft(draft, () => this.#codec.stringifyAsync(line));
  }

  #endLater(job: Job, draft: Draft, text: Promise<string>): void {
    text.then(
      (written) => this.#end(job, draft, written),
      (error: unknown) => this.#fail(job, draft, error),
    );
  }

  #end(job: Job, draft: Draft, text: string): void {
    draft.text = text;
    // It holds the whole walk, and the line may have long to wait.
    draft.sweep = undefined;
    const second = secondDraft(draft);
    if (second) this.#endLater(job, second, this.#start(job, second));
    else this.onDraft(job, draft);
  }

  #fail(job: Job, draft: Draft, error: unknown): void {
    draft.strayDepth ||= 1;
    draft.sweep?.(error);
    this.onFailure(job, draft, error);
  }
}
