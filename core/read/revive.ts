// Replaces the slots of a marked document by their values.
import { isObject, isPlainObject } from '../../platform/objects.js';
import { handled, type Job } from '../asynchrony.js';
import type { Marked } from '../seams.js';
import { lacksCreate, reviveCycle } from './cycle.js';
import { createHooks } from './hooks.js';
import { orderSlots, type Turn } from './order.js';
import { linkReferences } from './references.js';
import { Slot, sourceOf } from './slot.js';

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

export function revive(marked: Marked): Job {
  const { needsOrder } = marked;
  const hooks = createHooks(marked);
  // Most documents need no order: their payloads are flat, or only get stored, as a Map's are. Then
  // all values are made, the references are set, and the containers are filled last.
  const turns: Turn[] = needsOrder ? orderSlots(marked) : marked.slots.concat(marked.references);
  const unfilled: Slot[] = [];
  let pending: Promise<unknown>[] = [];
  /** For a slot: what must resolve before its payload is whole, and then its own promise too. */
  let needs: Map<Slot | undefined, Promise<unknown>[]> | undefined;

  function settle(slot: Slot): Promise<unknown> | undefined {
    const { type, payload } = slot;
    if (!type) {
      slot.value = payload instanceof Slot ? payload.value : payload;
    } else if (type.isShallow && !needsOrder && isObject(payload)) {
      hooks.create(slot);
      unfilled.push(slot);
    } else {
      const done = hooks.revive(slot);
      if (done) return publishAfter(done, slot);
    }
    slot.publish(slot.value);
    return undefined;
  }

  // These two stand apart, because a closure in `settle` would cost each value an allocation.
  const publishAfter = (done: Promise<unknown>, slot: Slot): Promise<unknown> =>
    done.then(() => slot.publish(slot.value));
  const settleAfter = (needed: Promise<unknown>[], slot: Slot): Promise<unknown> =>
    Promise.all(needed).then(() => settle(slot));

  /** A slot waits only for what it needs, so that unrelated revivers wait side by side. */
  function takeTurn(slot: Slot): void {
    const needed = needs?.get(sourceOf(slot));
    const done = needed ? settleAfter(needed, slot) : settle(slot);
    if (!done) return;
    pending.push(handled(done));
    (needs ??= new Map()).set(slot, [done]);
    if (!needs.get(slot.owner)?.push(done)) needs.set(slot.owner, [done]);
  }

  let next = 0;
  /** Takes turns until all are done, or the next must wait for all that is pending. */
  function advance(): void {
    for (; next < turns.length; next++) {
      const turn = turns[next];
      if (!Array.isArray(turn)) takeTurn(turn);
      else if (pending.length > 0) return;
      else if (!turn.some(lacksCreate)) reviveCycle(turn, hooks);
      else {
        const done = marked.seams.reviveCycle(turn, hooks, marked);
        if (!done) continue;
        pending.push(done);
        next++;
        return;
      }
    }
  }

  async function advanceLater(): Promise<void> {
    while (pending.length > 0) {
      await Promise.all(pending);
      pending = [];
      needs = undefined;
      advance();
    }
  }

  advance();
  return {
    done: pending.length > 0 ? advanceLater() : undefined,
    result() {
      for (const slot of unfilled) hooks.fill(slot);
      marked.finish?.();
      return marked.top.data;
    },
  };
}
