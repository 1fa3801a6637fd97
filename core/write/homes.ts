// The walk writes a shared object at its first sight, which can lie at the end of a long chain.
// This gives it another home, at a shortest path, and leaves references at all its other sights.
import { REFERENCE } from '../format.js';
import type { Registry } from '../seams.js';
import type { Type } from '../type.js';
import { listFrom, namesOf, Place, targetOf } from './place.js';

/** One sight of a value: under `key` in `holder`. */
interface Sight {
  holder: Place;
  key: string | number;
  value: Place;
}

/**
 * A reader that works in one pass fills in a forward reference last of all. That is too late for a
 * reviver, so what a reviver takes out of its payload must stand there or earlier. This gives how
 * many levels of a payload a type's reviver may take values from.
 */
function levelsTaken(type: Type, payload: unknown): number {
  // A shallow type whose payload is an object gives back that very object.
  if (type.isShallow && !Array.isArray(payload)) return 0;
  return type.create ? type.freshLevels || 1 : Infinity;
}

/** Rearranges a walked graph, and tells whether that was possible. */
export function moveToShortestPaths(root: Place, { byName }: Registry): boolean {
  const typesAt = (place: Place): Type[] =>
    namesOf(place).flatMap((name) => byName.get(name) ?? []);

  const sightsIn = new Map<Place, Sight[]>();
  for (const place of listFrom(root)) {
    const holder = place.parent;
    const target = targetOf(place);
    if (!holder || place.value === undefined) continue;
    // A reference with types of its own cannot trade places with its target.
    if (
      target &&
      (place.names !== REFERENCE ||
        targetOf(target) ||
        typesAt(holder).some((type) => type.isOrdered))
    )
      return false;
    const sight = { holder, key: place.key, value: target ?? place };
    if (!sightsIn.get(holder)?.push(sight)) sightsIn.set(holder, [sight]);
  }

  // A search by breadth: a Map also iterates over what is added on the way.
  const nearest = new Map<Place, Sight | undefined>([[root, undefined]]);
  for (const holder of nearest.keys()) {
    for (const sight of sightsIn.get(holder) ?? []) {
      if (!nearest.has(sight.value)) nearest.set(sight.value, sight);
    }
  }

  // A search by depth, which links the places anew in the order of the document.
  const housed = new Set<Place>();
  const stack: [Sight, levelsTaken: number][] = [];
  const house = (place: Place, takenAbove: number): void => {
    housed.add(place);
    const taken = typesAt(place).reduce(
      (most, type) => Math.max(most, levelsTaken(type, place.value)),
      takenAbove,
    );
    for (const sight of sightsIn.get(place)?.reverse() ?? []) stack.push([sight, taken]);
  };
  house(root, 0);
  root.next = undefined;
  for (let last = root; stack.length > 0;) {
    const [sight, taken] = stack.pop()!;
    const { holder, key, value } = sight;
    if (housed.has(value) || (taken <= 0 && nearest.get(value) !== sight)) {
      last = last.append(new Place(holder, key, value));
      last.names = REFERENCE;
    } else {
      last = last.append(value);
      value.moveTo(holder, key);
      value.write(value.value);
      house(value, taken - 1);
    }
  }
  return true;
}
