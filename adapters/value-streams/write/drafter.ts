import { derive, type AnyCodec, type LineCodec } from '../derive.js';
import { ROOT } from '../format.js';
import { Queue } from '../queue.js';
import { binaryTypes } from './binary-types.js';
import { Buffers, Draft, type Drafting } from './draft.js';
import { liveTypes } from './live-types.js';

/** Turns lines into text, one at a time and in the order of asking. */
export class Drafter implements Drafting {
  draft = new Draft(ROOT);
  readonly #codec: LineCodec;
  readonly #turns = new Queue<() => void>();
  #isBusy = false;

  constructor(
    codec: AnyCodec,
    readonly partOf: Drafting['partOf'],
  ) {
    this.#codec = derive(codec, [...liveTypes(this), ...binaryTypes(this)]);
  }

  /** @param owner The id of the part that the line belongs to. */
  async write(owner: number, line: object): Promise<Draft> {
    if (this.#isBusy) await new Promise<void>((resolve) => this.#turns.push(resolve));
    this.#isBusy = true;
    try {
      for (this.draft = new Draft(owner); ;) {
        const { draft } = this;
        draft.text = await this.#codec.stringifyAsync(line);
        if (!this.#startsOver(draft)) return draft;
      }
    } finally {
      const next = this.#turns.shift();
      if (next) next();
      else this.#isBusy = false;
    }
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
