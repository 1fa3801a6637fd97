// The walk writes a shared object at its first sight, which can lie at the end of a long chain.
// This gives it another home, at a shortest path, and leaves references at all its other sights.
//
// Some references then point forward. Other libraries read the format in one pass, and fill those
// in last of all, which is too late for a reviver. So as long as such a reader can read the graph,
// whatever a reviver takes out of its payload is written there or earlier.
import { REFERENCE } from '../format.js';
import type { Registry } from '../seams.js';
import type { Type } from '../type.js';
import { listFrom, namesOf, Place } from './place.js';

/** One sight of a value: under `key` in `holder`. */
interface Sight {
  holder: Place;
  key: string | number;
  value: Place;
}

/** How many levels of a payload a type's reviver may take values from. */
function levelsTaken(type: Type, payload: unknown): number {
  // A shallow type whose payload is an object gives back that very object.
  if (type.isShallow && !Array.isArray(payload)) return 0;
  return type.create ? type.freshLevels || 1 : Infinity;
}

/** Finds the sight of each value that is nearest to the root, in a search by breadth. */
function nearestSights(root: Place, sightsIn: Map<Place, Sight[]>): Map<Place, Sight | undefined> {
  const nearest = new Map<Place, Sight | undefined>([[root, undefined]]);
  // A Map also iterates over what is added on the way.
  for (const holder of nearest.keys()) {
    for (const sight of sightsIn.get(holder) ?? []) {
      if (!nearest.has(sight.value)) nearest.set(sight.value, sight);
    }
  }
  return nearest;
}

/** Rearranges a walked graph if it can. Gives `false` if a reader in one pass would misread it, as it would have before. */
export function moveToShortestPaths(root: Place, { byName }: Registry): boolean {
  const typesAt = (place: Place): Type[] =>
    namesOf(place).flatMap((name) => byName.get(name) ?? []);

  const sightsIn = new Map<Place, Sight[]>();
  const ancestorAt: Place[] = [];
  let suitsOnePass = true;
  for (const place of listFrom(root)) {
    const { parent: holder, key, depth, target } = (ancestorAt[place.depth] = place);
    if (!holder || place.value === undefined) continue;
    if (target) {
      const takers = typesAt(holder.isFresh ? holder.parent! : holder);
      // A reference with types of its own cannot trade places with its target, and values that
      // count each other must keep their order.
      if (place.names !== REFERENCE || target.target || takers.some((type) => type.isOrdered))
        return true;
      // A reference to an unfinished ancestor is filled in last too, unless that is the root.
      if (target !== root && target.depth < depth && ancestorAt[target.depth] === target) {
        suitsOnePass &&= !takers.some(
          (type) => type.create && !type.testPlainObjects && levelsTaken(type, holder.value),
        );
      }
    }
    const sight = { holder, key, value: target ?? place };
    if (!sightsIn.get(holder)?.push(sight)) sightsIn.set(holder, [sight]);
  }
  const nearest = nearestSights(root, sightsIn);

  // A search by depth, which links the places anew in the order of the document.
  const housed = new Set<Place>();
  const stack: [Sight, levelsTaken: number][] = [];
  const house = (place: Place, takenFromAbove: number): void => {
    housed.add(place);
    const taken = typesAt(place).reduce(
      (most, type) => Math.max(most, levelsTaken(type, place.value)),
      takenFromAbove,
    );
    for (const sight of sightsIn.get(place)?.reverse() ?? []) stack.push([sight, taken]);
  };
  house(root, 0);
  root.next = undefined;
  for (let last = root; stack.length > 0;) {
    const [sight, taken] = stack.pop()!;
    const { holder, key, value } = sight;
    if (!housed.has(value) && (nearest.get(value) === sight || (suitsOnePass && taken > 0))) {
      last = last.append(value);
      value.moveTo(holder, key);
      value.write(value.value);
      house(value, taken - 1);
    } else {
      last = last.append(new Place(holder, key, value));
      last.names = REFERENCE;
    }
  }
  return suitsOnePass;
}
