// Revives a cycle in which some type has only `revive`, and so needs its contents before it exists.
import { createCycle, lacksCreate } from '../../core/read/cycle.js';
import { REMOVED, sourceOf, type Slot } from '../../core/read/slot.js';
import type { Layer, Revivers, Reading } from '../../core/layer.js';
import { Repair, unrepairable } from './repair.js';

/** Yields each promise that must resolve before the work goes on. */
type Work = Generator<Promise<unknown>, void>;

/** One for each document, so that an object is searched once, however many cycles reach it. */
const repairs = /* @__PURE__ */ new WeakMap<Reading, Repair>();

function groupBy(
  slots: Slot[],
  keyOf: (slot: Slot) => Slot | undefined,
): Map<Slot | undefined, Slot[]> {
  const groups = new Map<Slot | undefined, Slot[]>();
  for (const slot of slots)
    if (!groups.get(keyOf(slot))?.push(slot)) groups.set(keyOf(slot), [slot]);
  return groups;
}

function* closeCycle(cycle: Slot[], revivers: Revivers, repair: Repair): Work {
  const showing = groupBy(cycle, sourceOf);
  const contents = groupBy(cycle, ({ owner }) => owner);
  const sourcesIn = (slot: Slot): Slot[] => (contents.get(slot) ?? []).map(sourceOf);
  const awaited = new Set(cycle.filter(lacksCreate));
  const unreached = new Set(cycle.filter((slot) => sourceOf(slot) === slot && !awaited.has(slot)));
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
    revivers.fill(slot);
    account(slot);
  };

  for (const slot of cycle) {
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
    const promise = revivers.revive(slot);
    if (promise) yield promise;
    if (slot.value === REMOVED || repair.isStandIn(slot.value)) throw unrepairable(slot);
    account(slot);
    for (const { holder, key } of showing.get(slot)!) {
      if (holder[key] === standIn && !Reflect.set(holder, key, slot.value))
        throw unrepairable(slot);
    }
    awaited.delete(slot);
  }
  repair.finish();
}

async function finish(first: Promise<unknown>, work: Work): Promise<void> {
  await first;
  for (const promise of work) await promise;
}

/** @param cycle Each slot after what it holds, as far as the cycle allows. */
function reviveWithStandIns(
  cycle: Slot[],
  revivers: Revivers,
  reading: Reading,
): Promise<void> | undefined {
  const repair = repairs.get(reading) ?? new Repair();
  repairs.set(reading, repair);
  for (const slot of cycle) if (lacksCreate(slot)) slot.value = repair.standInFor(slot);
  createCycle(cycle, revivers);
  const work = closeCycle(cycle, revivers, repair);
  const first = work.next();
  return first.done ? undefined : finish(first.value, work);
}

/** Each `Typeson` has this layer, and `classType` brings it to a codec. */
export const standIns: Layer = {
  name: 'standIns',
  hooks: {
    reviveCycle: (next) => (reading, cycle, revivers) =>
      cycle.some(lacksCreate)
        ? reviveWithStandIns(cycle, revivers, reading)
        : next(reading, cycle, revivers),
  },
};
