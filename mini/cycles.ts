// The order of reading with types of one's own, whose `revive` may look anywhere in its payload.
// Each slot comes after all that it holds or refers to, and slots that lead to each other form one
// group. This is Tarjan's search for strongly connected components.
import { Slot } from './link.js';
import { refuse } from './typeson-error.js';
import { isObject } from './values.js';

/** A slot or a container that the search has reached. */
interface Visit {
  /** What it holds, and the search has yet to look at. */
  contents: object[];
  /** Its index in `ungrouped`. */
  index: number;
  /** The lowest such index that it leads back to. */
  lowest: number;
}

export function contentsFirst(top: object): Slot[][] {
  const groups: Slot[][] = [];
  const ungrouped: object[] = [];
  const visits = new Map<unknown, Visit>();
  /** The way from the top to the node at hand. It is a list, so no depth overflows the stack. */
  const way: Visit[] = [];

  function enter(node: object): void {
    const index = ungrouped.push(node) - 1;
    const contents = (node instanceof Slot ? [node.payload] : Object.values(node)).filter(isObject);
    const visit = { contents, index, lowest: index };
    visits.set(node, visit);
    way.push(visit);
  }

  enter(top);
  while (way.length) {
    const visit = way.at(-1)!;
    const { contents, index } = visit;
    const next = contents.at(-1);
    if (next) {
      if (!visits.has(next)) enter(next);
      else visit.lowest = Math.min(visit.lowest, visits.get(contents.pop())!.lowest);
    } else if (way.pop()!.lowest === index) {
      // Nothing leads back past this node, so it and all that were reached from it are complete.
      const nodes = ungrouped.splice(index).reverse();
      const slots = nodes.filter((node) => node instanceof Slot);
      for (const node of nodes) visits.get(node)!.lowest = Infinity;
      for (const { holder, key, type, path } of slots) {
        if (type?.revive && nodes.length > 1) refuse('CYCLE', 'a cycle without create', path);
        // No `create` may find a slot in its payload.
        holder[key] = undefined;
      }
      groups.push(slots);
    }
  }
  return groups;
}
