import { derive, type AnyCodec, type LineCodec } from '../derive.js';
import { Queue } from '../queue.js';
import { binaryTypes } from './binary-types.js';
import { Buffers, Draft, type PartOf } from './draft.js';
import { withDraft } from './draft-layer.js';
import { liveTypes } from './live-types.js';

/** A line that is to be written. */
export interface Order {
  /** The id of the part that the line belongs to. */
  readonly owner: number;
  readonly line: object;
  readonly strayDepth: number;
}

/**
 * In `{ head: all.subarray(0, 4), all }` the head is copied before it is known that all the bytes
 * are sent. A second draft knows that from the start, and keeps the two on one buffer.
 */
function secondDraft({ buffers, owner, strayDepth }: Draft): Draft | undefined {
  if (!buffers?.sliced.size || buffers.isSecond) return undefined;
  const shared = [...buffers.sliced].filter((buffer) => buffers.isAttached.get(buffer));
  if (shared.length === 0) return undefined;
  const draft = new Draft(owner, strayDepth);
  draft.buffers = new Buffers(shared);
  return draft;
}

/** Turns lines into text, in the order of asking. */
export class Drafter<Job extends Order> {
  readonly #codec: LineCodec;
  readonly #jobs = new Queue<Job>();
  #isBusy = false;

  /** Neither `onDraft` nor `onFailure` may throw. */
  constructor(
    codec: AnyCodec,
    partOf: PartOf,
    private readonly onDraft: (job: Job, draft: Draft) => void,
    private readonly onFailure: (job: Job, draft: Draft, error: unknown) => void,
  ) {
    this.#codec = derive(codec, [...liveTypes(partOf), ...binaryTypes(codec.types)]);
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
      const draft = new Draft(job.owner, job.strayDepth);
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
