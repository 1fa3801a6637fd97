// Replaces the slots of a marked document by their values.
import { isObject, isPlainObject } from '../../platform/objects.js';
import type { Job } from '../asynchrony.js';
import type { Revivers, Reading } from '../layer.js';
import { ReviverRunner } from './revivers.js';
import { orderSlots, type Step } from './order.js';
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
  readonly #steps: Step[];
  #next = 0;
  /** In a document that needs no order: the containers that are made, and still empty. */
  readonly #unfilled: Slot[] = [];
  #pending: Pending | undefined;

  constructor(reading: Reading) {
    const { slots } = (this.#reading = reading);
    this.#revivers = new ReviverRunner(reading);
    // Fast path: reviving without an order. See docs/architecture.md.
    this.#steps = reading.needsOrder ? orderSlots(reading) : slots;
    this.done = this.#advance();
  }

  result(): unknown {
    if (!this.#reading.needsOrder) publishReferences(this.#reading.references);
    for (const slot of this.#unfilled) this.#revivers.fill(slot);
    this.#reading.finish?.();
    return this.#reading.top.data;
  }

  /** Takes the steps that are left. Gives a promise if some values are still to come. */
  #advance(): Promise<void> | undefined {
    for (const steps = this.#steps; this.#next < steps.length; this.#next++) {
      const step = steps[this.#next];
      if (!Array.isArray(step)) {
        const needed = this.#pending?.neededBy(step);
        const done = needed ? this.#reviveSlotAfter(needed, step) : this.#reviveSlot(step);
        if (done) (this.#pending ??= new Pending()).add(step, done);
      } else if (this.#pending) {
        // A cycle waits for all that came before it.
        break;
      } else {
        const done = this.#reading.steps.reviveCycle(this.#reading, step, this.#revivers);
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
