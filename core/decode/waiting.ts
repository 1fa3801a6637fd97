import { handled } from '../asynchrony.js';
import type { Slot } from './slot.js';

/** Yields each promise that must resolve before the work goes on. */
export type Work = Generator<Promise<unknown>, void>;

/** The slots whose values are still to come. */
export class Waiting {
  readonly #own = new Map<Slot, Promise<void>>();
  readonly #byOwner = new Map<Slot | undefined, Promise<void>[]>();

  add(slot: Slot, done: Promise<void>): void {
    this.#own.set(slot, handled(done));
    if (!this.#byOwner.get(slot.owner)?.push(done)) this.#byOwner.set(slot.owner, [done]);
  }

  /** What must come before a slot can have its value, if anything. */
  needsOf(slot: Slot): Promise<unknown> | undefined {
    if (slot.target) return this.#own.get(slot.target);
    const contents = this.#byOwner.get(slot);
    return contents && Promise.all(contents);
  }

  all(): Promise<unknown> {
    return Promise.all(this.#own.values());
  }
}
