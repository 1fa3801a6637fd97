import type { Walk } from '../../../core/seams.js';
import { derive, type AnyCodec, type LineCodec } from '../derive.js';
import { binaryTypes } from './binary-types.js';
import { Buffers, Draft, type DraftState, type PartOf } from './draft.js';
import { watchErrors } from './inside-errors.js';
import { liveTypes } from './live-types.js';
import { prepareSweep } from './sweep.js';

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

/**
 * Turns lines into text. No line waits for another's asynchronous types: until it is walked, nobody
 * handles the failures of its promises and streams.
 */
export class Drafter<Job extends Order> {
  readonly #codec: LineCodec;
  /** The draft of the walk that is about to start. */
  #starting: Draft | undefined = undefined;

  /** Neither `onDraft` nor `onFailure` may throw. */
  constructor(
    codec: AnyCodec,
    partOf: PartOf,
    private readonly onDraft: (job: Job, draft: Draft) => void,
    private readonly onFailure: (job: Job, draft: Draft, error: unknown) => void,
  ) {
    const layer = { write: (walk: Walk) => this.#join(walk) };
    this.#codec = derive(codec, [...liveTypes(partOf, layer), ...binaryTypes(codec.types)]);
  }

  async add(job: Job, draft = new Draft(job.owner, job.strayDepth)): Promise<void> {
    this.#starting = draft;
    try {
      draft.text = await this.#codec.stringifyAsync(job.line);
    } catch (error) {
      draft.strayDepth ||= 1;
      draft.sweep?.(error);
      return this.onFailure(job, draft, error);
    }
    // It holds the whole walk, and the line may have long to wait.
    draft.sweep = undefined;
    const second = secondDraft(draft);
    if (second) void this.add(job, second);
    else this.onDraft(job, draft);
  }

  #join(walk: Walk): void {
    const draft = this.#starting!;
    this.#starting = undefined;
    (walk.state as DraftState).streamDraft = draft;
    watchErrors(walk, draft);
    draft.sweep = prepareSweep(walk);
  }
}
