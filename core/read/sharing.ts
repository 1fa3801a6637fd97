// A tree that has been cloned may hold one object at several places, where text would have
// references. This turns all but one of those places into references, so that the rest of the
// reader need not know. docs/format.md has the rules.
import { isPlainObject, type Fields } from '../../platform/objects.js';
import type { Reading } from '../layer.js';
import type { Position } from './cursor.js';
import { badReference, seek, slotAt } from './mark.js';
import { typeChainOf } from './references.js';
import { rawOf, type Slot } from './slot.js';

const isContainer = (raw: unknown): raw is Fields => Array.isArray(raw) || isPlainObject(raw);

/** Groups the positions that hold one value. */
function groupPositions(reading: Reading): Iterable<Position[]> {
  const groups = new Map<unknown, Position[]>();
  /** Tells whether the position is the first of its group. */
  function add(identity: unknown, { holder, key }: Position): boolean {
    const group = groups.get(identity);
    if (group) group.push({ holder, key });
    else groups.set(identity, [{ holder, key }]);
    return !group;
  }

  const holders = [reading.top];
  for (const holder of holders) {
    for (const key of Object.keys(holder)) {
      const raw = rawOf(holder[key]);
      if (isContainer(raw) && add(raw, { holder, key })) holders.push(raw);
    }
  }
  // A payload such as a number has no identity, so its places share their list of names instead.
  for (const [path, entry] of Object.entries(reading.table!)) {
    const position = Array.isArray(entry) && seek(reading, path);
    if (position && !isContainer(rawOf(position.holder[position.key]))) add(entry, position);
  }
  return groups.values();
}

/** Runs when each entry of `$types` has its slot. */
export function linkSharedValues(reading: Reading): void {
  const unused = new Set<Slot>();
  for (const positions of groupPositions(reading)) {
    if (positions.length < 2) continue;
    reading.needsOrder = true;
    const slots = new Set(positions.map((position) => slotAt(reading, position, '')));
    // Each chain starts at the bare payload, and goes outwards through its types.
    const chains = [...slots].map((slot) => typeChainOf(slot, reading).reverse());
    const home = chains.reduce((most, chain) => (chain.length > most.length ? chain : most));
    for (const chain of chains) {
      // The payloads differ if one of them has been edited.
      if (chain === home || !Object.is(chain[0].raw, home[0].raw)) continue;
      let level = 0;
      while (chain[level + 1] && chain[level + 1].type === home[level + 1].type) {
        unused.add(chain[level++]);
      }
      const outer = chain[level + 1];
      if (outer?.type!.freshLevels) {
        throw badReference('stands for a payload that is never shared', outer.path);
      }
      chain[level].type = undefined;
      chain[level].payload = home[level];
    }
  }
  reading.slots = reading.slots.filter((slot) => !unused.has(slot));
}
