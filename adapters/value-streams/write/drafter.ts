import { derive, type AnyCodec, type LineCodec } from '../derive.js';
import { ROOT } from '../format.js';
import { Queue } from '../queue.js';
import { binaryTypes } from './binary-types.js';
import { Buffers, Draft, type Drafting } from './draft.js';
import { liveTypes } from './live-types.js';

/** A line that is to be written. */
export interface Order {
  /** The id of the part that the line belongs to. */
  readonly owner: number;
  readonly line: object;
}

/** Turns lines into text, one at a time and in the order of asking. */
export class Drafter<Job extends Order> implements Drafting {
  draft = new Draft(ROOT);
  readonly #codec: LineCodec;
  readonly #jobs = new Queue<Job>();
  #isBusy = false;

  /** Neither `onDraft` nor `onFailure` may throw. */
  constructor(
    codec: AnyCodec,
    readonly partOf: Drafting['partOf'],
    private readonly onDraft: (job: Job, draft: Draft) => void,
    private readonly onFailure: (job: Job, error: unknown) => void,
  ) {
    this.#codec = derive(codec, [...liveTypes(this), ...binaryTypes(this)]);
  }

  add(job: Job): void {
    this.#jobs.push(job);
    if (!this.#isBusy) void this.#work();
  }

  async #work(): Promise<void> {
    this.#isBusy = true;
    for (let job; (job = this.#jobs.shift());) {
      this.draft = new Draft(job.owner);
      try {
        do this.draft.text = await this.#codec.stringifyAsync(job.line);
        while (this.#startsOver(this.draft));
      } catch (error) {
        this.onFailure(job, error);
        continue;
      }
      this.onDraft(job, this.draft);
    }
    this.#isBusy = false;
  }

  /**
   * In `{ head: all.subarray(0, 4), all }` the head is copied before it is known that all the bytes
   * are sent. A second draft knows that from the start, and keeps the two on one buffer.
   */
  #startsOver({ buffers, owner }: Draft): boolean {
    if (!buffers?.sliced.size || buffers.isSecond) return false;
    const shared = [...buffers.sliced].filter((buffer) => buffers.isAttached.get(buffer));
    if (shared.length === 0) return false;
    this.draft = new Draft(owner);
    this.draft.buffers = new Buffers(shared);
    return true;
  }
}
