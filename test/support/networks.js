// Graphs whose nodes link to each other, and are all listed at the root.
import { createRandom } from '../fuzz/random.js';

/** For each shape: the indexes that a node links to. */
export const SHAPES = {
  friends: (_, size, random) => Array.from({ length: 5 }, () => random.below(size)),
  grid(index, size) {
    const width = Math.ceil(Math.sqrt(size));
    return [index - width, index - 1, index + 1, index + width].filter(
      (to) => to >= 0 && to < size,
    );
  },
  ring: (index, size) => [(index + 1) % size, (index + size - 1) % size],
};

export const LISTINGS = {
  array: (nodes) => nodes,
  Set: (nodes) => new Set(nodes),
  Map: (nodes) => new Map(nodes.map((node, index) => [index, node])),
};

/**
 * @param makeNode Makes a node without its links.
 * @param collect Makes what holds the links of a node, from a list of them.
 */
export function network(
  linksOf,
  size,
  { makeNode = (id) => ({ id }), collect = (list) => list } = {},
) {
  const random = createRandom(1, size);
  const nodes = Array.from({ length: size }, (_, id) => makeNode(id));
  let links = 0;
  nodes.forEach((node, index) => {
    const targets = linksOf(index, size, random).map((to) => nodes[to]);
    links += targets.length;
    node.links = collect(targets);
  });
  return { nodes, links };
}
