import { handled } from '../asynchrony.js';
import { sourceOf, type Slot } from './slot.js';

/** The slots whose values are still to come. Each waits only for what it needs, so others go on. */
export class Pending {
  readonly #promises: Promise<unknown>[] = [];
  /** Before a slot's turn, the promises of what its payload holds. After it, its own. */
  readonly #bySlot = new Map<Slot | undefined, Promise<unknown>[]>();

  add(slot: Slot, done: Promise<unknown>): void {
    this.#promises.push(handled(done));
    this.#bySlot.set(slot, [done]);
    if (!this.#bySlot.get(slot.owner)?.push(done)) this.#bySlot.set(slot.owner, [done]);
  }

  /** What must resolve before a slot can have its value, if anything. */
  neededBy(slot: Slot): Promise<unknown> | undefined {
    const needed = this.#bySlot.get(sourceOf(slot));
    return needed && Promise.all(needed);
  }

  all(): Promise<unknown> {
    return Promise.all(this.#promises);
  }
}
