// Sorts slots so that each comes after all that it holds or refers to, and finds their cycles.
// It is Gabow's path-based search for strongly connected components, without recursion.
import { isObject, isPlainObject } from '../../platform/objects.js';
import type { Reading } from '../layer.js';
import { Slot, sourceOf, UNSEEN } from './slot.js';

/** A slot on no cycle, or all the slots of a cycle, each after what it holds. */
export type Turn = Slot | Slot[];

/** A slot's `searchIndex` once it has its turn. Until then it counts up from 0. */
const DONE = -2;

/** On the stack, says that all inside the innermost open slot has been searched. */
const CLOSE = {};

export function orderSlots({
  top,
  slots,
  references,
  needsDocumentOrder,
  isCallerTree,
}: Reading): Turn[] {
  const turns: Turn[] = [];
  // Only revivers need an order, so the search keeps to what they can reach where it may.
  const stack: object[] = needsDocumentOrder ? [top] : slots.filter(({ type }) => type).reverse();
  /** The slots that the search is inside of, outermost first. */
  const open: Slot[] = [];
  /** Closed slots that lead back to an open one. */
  const waiting: Slot[] = [];
  /** For each cycle that may still grow: the `searchIndex` of its first slot. */
  const cycleStarts: number[] = [];
  let nextIndex = 0;
  let unseen = slots.length + references.length;

  while (stack.length > 0 && (unseen > 0 || open.length > 0)) {
    const item = stack.pop()!;
    if (item === CLOSE) {
      const slot = open.pop()!;
      waiting.push(slot);
      if (cycleStarts[cycleStarts.length - 1] !== slot.searchIndex) continue;
      // Nothing inside leads back past this slot, so it and all that were numbered after it are done.
      const size = nextIndex - cycleStarts.pop()!;
      const cycle = waiting.splice(-size);
      nextIndex -= size;
      for (const member of cycle) member.searchIndex = DONE;
      turns.push(size > 1 ? cycle : slot);
    } else if (item instanceof Slot) {
      const around = open.length > 0 ? open[open.length - 1] : undefined;
      if (around && sourceOf(around) === around) item.owner = around;
      if (item.searchIndex === UNSEEN) {
        unseen--;
        const { payload } = item;
        if (!isObject(payload) || sourceOf(item).searchIndex === DONE) {
          item.searchIndex = DONE;
          turns.push(item);
        } else {
          cycleStarts.push((item.searchIndex = nextIndex++));
          open.push(item);
          stack.push(CLOSE, payload);
        }
      } else if (item.searchIndex !== DONE) {
        // The search has come back to this slot, so all cycles that started after it are one.
        while (cycleStarts[cycleStarts.length - 1] > item.searchIndex) cycleStarts.pop();
      }
    } else if (!isCallerTree || Array.isArray(item) || isPlainObject(item)) {
      // A caller's array may have named keys, or a vast length.
      const members: unknown[] = Array.isArray(item) && !isCallerTree ? item : Object.values(item);
      for (let index = members.length - 1; index >= 0; index--) {
        const member = members[index];
        if (isObject(member)) stack.push(member);
      }
    }
  }
  for (const slot of [...slots, ...references]) if (slot.searchIndex === UNSEEN) turns.push(slot);
  return turns;
}
