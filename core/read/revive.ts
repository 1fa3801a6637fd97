// Replaces the slots of a marked document by their values.
import { isObject, isPlainObject } from '../../platform/objects.js';
import type { Job } from '../asynchrony.js';
import type { Revivers, Reading } from '../layer.js';
import { ReviverRunner } from './revivers.js';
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
export function link(reading: Reading): Reading {
  reading.steps.afterMarking(reading);
  reading.needsOrder ||= reading.typesToSkip !== undefined || reading.slots.some(looksDeep);
  linkReferences(reading);
  return reading;
}

function publishReferences(references: Slot[]): void {
  for (let index = 0; index < references.length; index++) {
    const { payload } = references[index];
    references[index].publish(payload instanceof Slot ? payload.value : payload);
  }
}

class Revival implements Job {
  readonly done: Promise<void> | undefined;
  readonly #reading: Reading;
  readonly #revivers: Revivers;
  readonly #turns: Turn[];
  #next = 0;
  /** In a document that needs no order: the containers that are made, and still empty. */
  readonly #unfilled: Slot[] = [];
  #pending: Pending | undefined;

  constructor(reading: Reading) {
    const { slots } = (this.#reading = reading);
    this.#revivers = new ReviverRunner(reading);
    // Fast path: reviving without an order. See docs/architecture.md.
    this.#turns = reading.needsOrder ? orderSlots(reading) : slots;
    this.done = this.#advance();
  }

  result(): unknown {
    if (!this.#reading.needsOrder) publishReferences(this.#reading.references);
    for (const slot of this.#unfilled) this.#revivers.fill(slot);
    this.#reading.finish?.();
    return this.#reading.top.data;
  }

  /** Takes the turns that are left. Gives a promise if some values are still to come. */
  #advance(): Promise<void> | undefined {
    for (const turns = this.#turns; this.#next < turns.length; this.#next++) {
      const turn = turns[this.#next];
      if (!Array.isArray(turn)) {
        const needed = this.#pending?.neededBy(turn);
        const done = needed ? this.#reviveSlotAfter(needed, turn) : this.#reviveSlot(turn);
        if (done) (this.#pending ??= new Pending()).add(turn, done);
      } else if (this.#pending) {
        // A cycle waits for all that came before it.
        break;
      } else {
        const done = this.#reading.steps.reviveCycle(this.#reading, turn, this.#revivers);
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

  #reviveSlot(slot: Slot): Promise<unknown> | undefined {
    const { type, payload } = slot;
    if (!type) {
      slot.value = payload instanceof Slot ? payload.value : payload;
    } else if (type.isShallow && !this.#reading.needsOrder && isObject(payload)) {
      this.#revivers.create(slot);
      this.#unfilled.push(slot);
    } else {
      const done = this.#revivers.revive(slot);
      if (done) return this.#publishAfter(done, slot);
    }
    slot.publish(slot.value);
    return undefined;
  }

  async #reviveSlotAfter(needed: Promise<unknown>, slot: Slot): Promise<void> {
    await needed;
    await this.#reviveSlot(slot);
  }

  async #publishAfter(done: Promise<unknown>, slot: Slot): Promise<void> {
    await done;
    slot.publish(slot.value);
  }
}

export function revive(reading: Reading): Job {
  return new Revival(reading);
}
