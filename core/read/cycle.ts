// Revives slots that hold each other: all values are made empty first, and are then filled.
import type { Revivers } from '../layer.js';
import { sourceOf, type Slot } from './slot.js';

/** Tells whether a slot's value cannot exist before its contents do. */
export function lacksCreate({ type }: Slot): boolean {
  return type !== undefined && !type.create;
}

/** Makes the empty values of a cycle, and puts them wherever they belong. */
export function createCycle(cycle: Slot[], revivers: Revivers): void {
  const publishAll = (): void => cycle.forEach((slot) => slot.publish(sourceOf(slot).value));
  for (const slot of cycle) if (!slot.type) slot.value = slot.payload;
  // No `create` may find a slot in its payload, so those that have no value yet give `undefined`.
  publishAll();
  for (const slot of cycle) {
    if (!slot.type?.create) continue;
    revivers.create(slot);
    slot.publish(slot.value);
  }
  publishAll();
}

export function reviveCycle(cycle: Slot[], revivers: Revivers): void {
  createCycle(cycle, revivers);
  for (const slot of cycle) if (slot.type) revivers.fill(slot);
}
