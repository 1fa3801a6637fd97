import { hasOwn, isPlainObject, type Fields } from '../../platform/objects.js';
import type { Marker } from './marker.js';
import { ORDERED, Slot, UNSEEN } from './slot.js';

/** A slot on no cycle, or all the slots of a knot of cycles, each after what it holds. */
export type Turn = Slot | Slot[];

/** On the stack, says that all under the innermost open slot is done. */
const CLOSE = {};

/** Stacks the objects in a container, so that the first comes off first. */
function pushChildren(stack: object[], container: object, byKeys: boolean): void {
  if (!byKeys) {
    const array = container as unknown[];
    for (let index = array.length - 1; index >= 0; index--) {
      const child = array[index];
      if (typeof child === 'object' && child !== null) stack.push(child);
    }
    return;
  }
  let low = stack.length;
  for (const key in container) {
    const child = (container as Fields)[key];
    if (typeof child === 'object' && child !== null && hasOwn(container, key)) stack.push(child);
  }
  for (let high = stack.length - 1; low < high; low++, high--) {
    const child = stack[low];
    stack[low] = stack[high];
    stack[high] = child;
  }
}

/**
 * Orders the slots of a marked tree, so that each comes after all that it holds or refers to.
 * Cycles are found as in Gabow's path-based search, without recursion.
 *
 * @param irregularArrays Given for a tree that `JSON.parse` did not make.
 */
export function orderSlots(
  { top, slots, references, needsDocumentOrder }: Marker,
  irregularArrays?: Set<unknown>,
): Turn[] {
  const turns: Turn[] = [];
  // Only revivers need an order, so the search keeps to what they can reach where it may.
  const stack: object[] = needsDocumentOrder ? [top] : slots.filter(({ type }) => type).reverse();
  const open: Slot[] = [];
  /** Closed slots whose knot is still open. */
  const closed: Slot[] = [];
  /** The `order` of the first slot of each knot that is open. */
  const knotStarts: number[] = [];
  let unordered = 0;

  for (
    let unseen = slots.length + references.length;
    stack.length > 0 && (unseen > 0 || open.length > 0);
  ) {
    const item = stack.pop()!;
    if (item === CLOSE) {
      const slot = open.pop()!;
      if (knotStarts[knotStarts.length - 1] !== slot.order) {
        closed.push(slot);
        continue;
      }
      knotStarts.pop();
      const others = unordered - slot.order - 1;
      unordered = slot.order;
      slot.order = ORDERED;
      if (others === 0) {
        turns.push(slot);
        continue;
      }
      const knot = closed.splice(-others);
      for (const member of knot) member.order = ORDERED;
      knot.push(slot);
      turns.push(knot);
    } else if (item instanceof Slot) {
      const owner = open.length > 0 ? open[open.length - 1] : undefined;
      if (owner && !owner.target) item.owner = owner;
      if (item.order === UNSEEN) {
        unseen--;
        const inside = item.target ?? item.payload;
        if (typeof inside !== 'object' || inside === null || item.target?.order === ORDERED) {
          item.order = ORDERED;
          turns.push(item);
        } else {
          knotStarts.push((item.order = unordered++));
          open.push(item);
          stack.push(CLOSE, inside);
        }
      } else if (item.order !== ORDERED) {
        while (knotStarts[knotStarts.length - 1] > item.order) knotStarts.pop();
      }
    } else if (Array.isArray(item)) {
      pushChildren(stack, item, irregularArrays !== undefined && irregularArrays.has(item));
    } else if (!irregularArrays || isPlainObject(item)) {
      pushChildren(stack, item, true);
    }
  }
  for (const slot of slots) if (slot.order === UNSEEN) turns.push(slot);
  for (const slot of references) if (slot.order === UNSEEN) turns.push(slot);
  return turns;
}
