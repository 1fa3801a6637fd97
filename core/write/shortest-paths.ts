// The walk writes a shared object where it first occurs, which can be at the end of a long chain.
// This moves it to a shortest path, and leaves references at all its other occurrences.
//
// Some references then point forward. A one-pass reader (docs/format.md names one) resolves those
// only after all revivers have run. So a value that a reviver reads from its payload must not become
// a forward reference: it stays in that payload, unless it was written earlier. That rule is dropped
// for a graph that such a reader would misread anyway.
import { REFERENCE } from '../format.js';
import type { Engine } from '../layer.js';
import type { Type } from '../type.js';
import { namesOf, Place } from './place.js';

/** A value of the graph, wherever it will stand. */
interface Node {
  /** Where it is written, which moves. */
  place: Place;
  /** The key under which the walk wrote it. */
  firstKey: string | number;
  types: Type[];
  /** For each member in turn: the place that the walk gave it here, and the node of its value. */
  memberPlaces: Place[];
  memberNodes: Node[];
  /** The occurrence at the end of a shortest path. */
  nearest: Place | undefined;
  isWritten: boolean;
  /** While it is being written: the next member, and how many levels below it a reviver may read. */
  nextMember: number;
  levelsRead: number;
}

const NO_TYPES: Type[] = [];

function createNode(place: Place, { byName }: Engine): Node {
  return {
    place,
    firstKey: place.key,
    types: place.names ? namesOf(place).flatMap((name) => byName.get(name) ?? []) : NO_TYPES,
    memberPlaces: [],
    memberNodes: [],
    nearest: undefined,
    isWritten: false,
    nextMember: 0,
    levelsRead: 0,
  };
}

/** How many levels of a payload a type's reviver may read values from. */
function levelsReadBy(type: Type, payload: unknown): number {
  // A shallow type whose payload is an object gives back that very object.
  if (type.isShallow && !Array.isArray(payload)) return 0;
  return type.create ? type.freshLevels || 1 : Infinity;
}

interface Graph {
  root: Node;
  /** Whether a one-pass reader would read the graph rightly, as the walk has laid it out. */
  suitsOnePass: boolean;
}

/** Gives the graph of a walk, or `undefined` if its values must stay where they are. */
function graphOf(root: Place, engine: Engine): Graph | undefined {
  const nodes = new Map<Place, Node>();
  const nodeOf = (place: Place): Node => {
    let node = nodes.get(place);
    if (!node) nodes.set(place, (node = createNode(place, engine)));
    return node;
  };
  const graph = { root: nodeOf(root), suitsOnePass: true };
  /** The places around the one at hand, by their depth. The root is not among them. */
  const ancestorAt: Place[] = [];
  let holder = graph.root;
  for (let place = root.next; place; place = place.next) {
    const { parent, depth, target } = (ancestorAt[place.depth] = place);
    if (place.value === undefined) continue;
    if (holder.place !== parent) holder = nodeOf(parent!);
    holder.memberPlaces.push(place);
    holder.memberNodes.push(nodeOf(target ?? place));
    if (!target) continue;

    // A reference with types of its own cannot trade places with its target.
    if (place.names !== REFERENCE || target.target) return undefined;
    const { types } = parent!.isFresh ? nodeOf(parent!.parent!) : holder;
    for (let index = 0; index < types.length; index++) {
      const type = types[index];
      // Values that refer to each other by index must keep their order.
      if (type.isOrdered) return undefined;
      // A reference to an unfinished ancestor is resolved last too, unless that is the root.
      const isToAncestor = target.depth < depth && ancestorAt[target.depth] === target;
      const isRead = type.create && !type.testPlainObjects && levelsReadBy(type, parent!.value);
      if (isToAncestor && isRead) graph.suitsOnePass = false;
    }
  }
  return graph;
}

/** A breadth-first search, which meets each value first at the end of a shortest path. */
function findNearest(root: Node): void {
  root.nearest = root.place;
  const queue = [root];
  // The loop also takes what it adds.
  for (const { memberPlaces, memberNodes } of queue) {
    for (let index = 0; index < memberNodes.length; index++) {
      const node = memberNodes[index];
      if (node.nearest) continue;
      node.nearest = memberPlaces[index];
      queue.push(node);
    }
  }
}

/** A depth-first search, which links the places anew in the order of the document. */
function relink({ root, suitsOnePass }: Graph): void {
  const open: Node[] = [];
  function enter(node: Node, levelsReadFromAbove: number): void {
    node.isWritten = true;
    const levels = node.types.map((type) => levelsReadBy(type, node.place.value));
    node.levelsRead = Math.max(levelsReadFromAbove, ...levels);
    open.push(node);
  }

  enter(root, 0);
  let last = root.place;
  while (open.length > 0) {
    const holder = open[open.length - 1];
    const index = holder.nextMember++;
    if (index === holder.memberNodes.length) {
      open.pop();
      continue;
    }
    let place = holder.memberPlaces[index];
    const node = holder.memberNodes[index];
    const wasWrittenHere = place === node.place;
    const key = wasWrittenHere ? node.firstKey : place.key;
    if (!node.isWritten && (node.nearest === place || (suitsOnePass && holder.levelsRead > 0))) {
      place = node.place;
      place.moveTo(holder.place, key);
      place.write(place.value);
      enter(node, holder.levelsRead - 1);
    } else if (wasWrittenHere) {
      place = new Place(holder.place, key, node.place);
      place.names = REFERENCE;
    } else {
      // It stays a reference, but its holder may have moved.
      place.moveTo(holder.place, key);
    }
    last = last.next = place;
  }
  last.next = undefined;
}

/**
 * Rearranges a walked graph if it can. Gives `false` if it has moved objects in a graph that a
 * one-pass reader misreads with or without the move, and `true` otherwise.
 */
export function moveToShortestPaths(root: Place, engine: Engine): boolean {
  const graph = graphOf(root, engine);
  if (!graph) return true;
  findNearest(graph.root);
  relink(graph);
  return graph.suitsOnePass;
}
