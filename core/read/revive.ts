// Replaces the slots of a marked document by their values.
import { isObject, isPlainObject } from '../../platform/objects.js';
import type { Job } from '../asynchrony.js';
import type { Hooks, Marked } from '../seams.js';
import { lacksCreate, reviveCycle } from './cycle.js';
import { createHooks } from './hooks.js';
import { orderSlots, type Turn } from './order.js';
import { linkReferences } from './references.js';
import { Slot } from './slot.js';
import { Pending } from './pending.js';

/** Tells whether a slot's reviver may look at other slots, or at objects that hold some. */
function looksDeep({ type, payload }: Slot): boolean {
  if (!isObject(payload) || type?.isShallow) return false;
  return (
    (Array.isArray(payload) || isPlainObject(payload)) && Object.values(payload).some(isObject)
  );
}

/** Finishes the marking, once each entry of `$types` has its slot. */
export function link(marked: Marked): Marked {
  if (marked.top.symbolKeys !== undefined) marked.seams.markSymbolKeys(marked);
  marked.needsOrder ||= marked.typesToSkip !== undefined || marked.slots.some(looksDeep);
  linkReferences(marked);
  return marked;
}

class Revival implements Job {
  readonly done: Promise<void> | undefined;
  readonly #marked: Marked;
  readonly #hooks: Hooks;
  readonly #turns: Turn[];
  #next = 0;
  /** In a document that needs no order: the containers that are made, and still empty. */
  readonly #unfilled: Slot[] = [];
  #pending: Pending | undefined;

  constructor(marked: Marked) {
    const { slots, references } = (this.#marked = marked);
    this.#hooks = createHooks(marked);
    // Most documents need no order: their payloads are flat, or only get stored, as a Map's are.
    // Then all values are made, the references are set, and the containers are filled last.
    this.#turns = marked.needsOrder
      ? orderSlots(marked)
      : references.length > 0
        ? slots.concat(references)
        : slots;
    this.done = this.#advance();
  }

  result(): unknown {
    for (const slot of this.#unfilled) this.#hooks.fill(slot);
    this.#marked.finish?.();
    return this.#marked.top.data;
  }

  /** Takes the turns that are left. Gives a promise if some values are still to come. */
  #advance(): Promise<void> | undefined {
    for (const turns = this.#turns; this.#next < turns.length; this.#next++) {
      const turn = turns[this.#next];
      if (!Array.isArray(turn)) {
        const needed = this.#pending?.neededBy(turn);
        const done = needed ? this.#settleAfter(needed, turn) : this.#settle(turn);
        if (done) (this.#pending ??= new Pending()).add(turn, done);
      } else if (this.#pending) {
        // A cycle waits for all that came before it.
        break;
      } else if (!turn.some(lacksCreate)) {
        reviveCycle(turn, this.#hooks);
      } else {
        const done = this.#marked.seams.reviveCycle(turn, this.#hooks, this.#marked);
        if (!done) continue;
        this.#next++;
        return this.#advanceAfter(done);
      }
    }
    return this.#pending && this.#advanceAfter(this.#pending.all());
  }

  async #advanceAfter(promise: Promise<unknown>): Promise<void> {
    this.#pending = undefined;
    await promise;
    return this.#advance();
  }

  #settle(slot: Slot): Promise<unknown> | undefined {
    const { type, payload } = slot;
    if (!type) {
      slot.value = payload instanceof Slot ? payload.value : payload;
    } else if (type.isShallow && !this.#marked.needsOrder && isObject(payload)) {
      this.#hooks.create(slot);
      this.#unfilled.push(slot);
    } else {
      const done = this.#hooks.revive(slot);
      if (done) return this.#publishAfter(done, slot);
    }
    slot.publish(slot.value);
    return undefined;
  }

  async #settleAfter(needed: Promise<unknown>, slot: Slot): Promise<void> {
    await needed;
    await this.#settle(slot);
  }

  async #publishAfter(done: Promise<unknown>, slot: Slot): Promise<void> {
    await done;
    slot.publish(slot.value);
  }
}

export function revive(marked: Marked): Job {
  return new Revival(marked);
}
