// The second step of reading: makes the value of each slot, and puts it in the slot's place.
import { MAX_DEPTH } from './limits.js';
import { link, Slot } from './link.js';
import type { ReadingState, Types } from './type.js';
import { damaged, TypesonError } from './typeson-error.js';
import type { Fields } from './values.js';

/** Sorts the slots under `top` into groups. Each group is finished before the next one starts. */
export type Order = (top: Fields) => Slot[][];

/**
 * Reads a document, which it changes.
 *
 * @param order The built-in types need none, since they only store the values in their payloads.
 */
export function read(document: unknown, types: Types, order?: Order): unknown {
  const [top, slots] = link(document, types);
  const state: ReadingState = { cost: 0, seen: new Map(), resolve };

  /** Gives what a member of the tree stands for, and makes that at the first call. */
  function resolve(member: unknown, steps = 0): unknown {
    if (!(member instanceof Slot)) return member;
    const { type, path } = member;
    // No writer nests types or references this deep, so these refer to each other.
    if (steps > MAX_DEPTH) damaged('BAD_REFERENCE', path);
    const payload = resolve(member.payload, steps + 1);
    state.path = path;
    return type ? (member.value ??= (type.create ?? type.revive)!(payload, state)) : payload;
  }

  try {
    for (const group of order?.(top) ?? [slots]) {
      // The values of a group may hold each other. So all are made and put in place while they
      // are still empty, and are filled last.
      for (const slot of group) slot.holder[slot.key] = resolve(slot);
      for (const { type, value, payload, path } of group) {
        state.path = path;
        type?.fill?.(value, resolve(payload), state);
      }
    }
  } catch (cause) {
    if (cause instanceof TypesonError) throw cause;
    damaged('BAD_PAYLOAD', state.path, { cause });
  }
  return top.data;
}
