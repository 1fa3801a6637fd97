// Revives slots that hold each other. All that can be created exist before any is filled.
import { Repair, unrepairable } from './repair.js';
import type { Reviver } from './reviver.js';
import { REMOVED, type Slot } from './slot.js';
import type { Work } from './waiting.js';

/** The slot whose value a slot shows. */
const sourceOf = (slot: Slot): Slot => slot.target ?? slot;

const hasOnlyRevive = ({ type }: Slot): boolean => type !== undefined && !type.create;

function groupBy(
  slots: Slot[],
  keyOf: (slot: Slot) => Slot | undefined,
): Map<Slot | undefined, Slot[]> {
  const groups = new Map<Slot | undefined, Slot[]>();
  for (const slot of slots)
    if (!groups.get(keyOf(slot))?.push(slot)) groups.set(keyOf(slot), [slot]);
  return groups;
}

/** @param knot Each slot after what it holds, as far as cycles allow. */
export function* untie(knot: Slot[], reviver: Reviver): Work {
  const publishAll = (): void => knot.forEach((slot) => slot.publish(sourceOf(slot).value));
  for (const slot of knot) {
    if (hasOnlyRevive(slot)) slot.value = (reviver.repair ??= new Repair()).standInFor(slot);
    else slot.value = slot.type ? undefined : slot.payload;
  }
  publishAll();
  const created = knot.filter(({ type }) => type?.create);
  for (const slot of created) {
    reviver.create(slot);
    slot.publish(slot.value);
  }
  if (created.length > 0) publishAll();

  if (knot.some(hasOnlyRevive)) yield* reviveWithStandIns(knot, reviver);
  else for (const slot of created) reviver.fill(slot);
}

function* reviveWithStandIns(knot: Slot[], reviver: Reviver): Work {
  const repair = reviver.repair!;
  const showing = groupBy(knot, sourceOf);
  const contents = groupBy(knot, ({ owner }) => owner);
  const sourcesIn = (slot: Slot): Slot[] => (contents.get(slot) ?? []).map(sourceOf);
  const awaited = new Set(knot.filter(hasOnlyRevive));
  const unreached = new Set(knot.filter((slot) => !slot.target && !awaited.has(slot)));
  for (const { value } of unreached) repair.skip(value);

  /** Each stand-in that a hook was given must show in its result, or it could not be replaced. */
  const account = (slot: Slot): void => {
    const found = repair.search(slot.value);
    for (const source of sourcesIn(slot)) {
      if (awaited.has(source) && !found.has(source)) throw unrepairable(source);
    }
  };
  const filled = new Set<Slot>();
  const fillOnce = (slot: Slot): void => {
    if (!slot.type?.fill || filled.has(slot)) return;
    filled.add(slot);
    reviver.fill(slot);
    account(slot);
  };

  for (const slot of knot) {
    fillOnce(slot);
    if (!awaited.has(slot)) continue;
    // A reviver may read all that it can reach, so none of that may be empty.
    const reachable = sourcesIn(slot);
    for (const source of reachable) {
      if (!unreached.delete(source)) continue;
      fillOnce(source);
      for (const next of sourcesIn(source)) reachable.push(next);
    }

    const standIn = slot.value;
    const promise = reviver.revive(slot);
    if (promise) yield promise;
    if (slot.value === REMOVED) throw unrepairable(slot);
    account(slot);
    for (const { holder, key } of showing.get(slot)!) {
      if (holder[key] === standIn && !Reflect.set(holder, key, slot.value))
        throw unrepairable(slot);
    }
    awaited.delete(slot);
  }
  repair.finish();
}
