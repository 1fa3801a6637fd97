// The walk writes a shared object where it first occurs, which can be at the end of a long chain.
// This moves it to a shortest path, and leaves references at all its other occurrences.
//
// Some references then point forward. A one-pass reader, such as the one that docs/format.md names,
// resolves those only after all revivers have run. So a value that a reviver reads from its payload
// must not become a forward reference: it stays in that payload, unless it was written earlier.
// That rule is dropped for a graph that such a reader would misread anyway.
import { REFERENCE } from '../format.js';
import type { Engine } from '../layer.js';
import type { Type } from '../type.js';
import { listFrom, namesOf, Place } from './place.js';

/** One occurrence of a value: under `key` in `holder`. */
interface Edge {
  holder: Place;
  key: string | number;
  value: Place;
}

/** How many levels of a payload a type's reviver may read values from. */
function levelsRead(type: Type, payload: unknown): number {
  // A shallow type whose payload is an object gives back that very object.
  if (type.isShallow && !Array.isArray(payload)) return 0;
  return type.create ? type.freshLevels || 1 : Infinity;
}

/** Finds the last edge of a shortest path to each value, in a breadth-first search. */
function shortestEdges(root: Place, edgesFrom: Map<Place, Edge[]>): Map<Place, Edge | undefined> {
  const shortest = new Map<Place, Edge | undefined>([[root, undefined]]);
  // A Map also iterates over what is added on the way.
  for (const holder of shortest.keys()) {
    for (const edge of edgesFrom.get(holder) ?? []) {
      if (!shortest.has(edge.value)) shortest.set(edge.value, edge);
    }
  }
  return shortest;
}

/**
 * Rearranges a walked graph if it can. Gives `false` if it has moved objects in a graph that a
 * one-pass reader misreads with or without the move, and `true` otherwise.
 */
export function moveToShortestPaths(root: Place, { byName }: Engine): boolean {
  const typesAt = (place: Place): Type[] =>
    namesOf(place).flatMap((name) => byName.get(name) ?? []);

  const edgesFrom = new Map<Place, Edge[]>();
  const ancestorAt: Place[] = [];
  let suitsOnePass = true;
  for (const place of listFrom(root)) {
    const { parent: holder, key, depth, target } = (ancestorAt[place.depth] = place);
    if (!holder || place.value === undefined) continue;
    if (target) {
      const holderTypes = typesAt(holder.isFresh ? holder.parent! : holder);
      // A reference with types of its own cannot trade places with its target, and values that
      // refer to each other by index must keep their order.
      if (place.names !== REFERENCE || target.target || holderTypes.some((type) => type.isOrdered))
        return true;
      // A reference to an unfinished ancestor is resolved last too, unless that is the root.
      if (target !== root && target.depth < depth && ancestorAt[target.depth] === target) {
        suitsOnePass &&= !holderTypes.some(
          (type) => type.create && !type.testPlainObjects && levelsRead(type, holder.value),
        );
      }
    }
    const edge = { holder, key, value: target ?? place };
    if (!edgesFrom.get(holder)?.push(edge)) edgesFrom.set(holder, [edge]);
  }
  const shortest = shortestEdges(root, edgesFrom);

  // A depth-first search, which links the places anew in the order of the document.
  const emitted = new Set<Place>();
  const stack: [Edge, levelsRead: number][] = [];
  const emit = (place: Place, readFromAbove: number): void => {
    emitted.add(place);
    const read = typesAt(place).reduce(
      (most, type) => Math.max(most, levelsRead(type, place.value)),
      readFromAbove,
    );
    for (const edge of edgesFrom.get(place)?.reverse() ?? []) stack.push([edge, read]);
  };
  emit(root, 0);
  root.next = undefined;
  for (let last = root; stack.length > 0;) {
    const [edge, read] = stack.pop()!;
    const { holder, key, value } = edge;
    if (!emitted.has(value) && (shortest.get(value) === edge || (suitsOnePass && read > 0))) {
      last = last.append(value);
      value.moveTo(holder, key);
      value.write(value.value);
      emit(value, read - 1);
    } else {
      last = last.append(new Place(holder, key, value));
      last.names = REFERENCE;
    }
  }
  return suitsOnePass;
}
