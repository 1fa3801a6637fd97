// Random graphs whose strings look like the format's syntax and the engine's markers, at sizes on
// both sides of the thresholds at which the engine changes its ways.
import { network, SHAPES } from './networks.js';

export const SYMBOL = Symbol.for('tricky');

const PIECES = [
  ...['\0base64', '\0base640', '\0base64 0', '\x01', '\x010', '\x011', '\\u0001', '\\u0000base640'],
  ...['#', '#a', '#0', '#1', '#segments', '$', '$types', '$symbolKeys', ',"$types":{', '"$":{'],
  ...['', "''", "'", '.', '~0', '~1', '"', '\\', '}}', '":"', '<', '\u2028', '\ud800', 'é'],
  ...['a', 'a', 'b', '0', '1', '01', 'NaN', 'date', 'encoded', '"encoded":"', '__proto__'],
];

/** A cached key, a segment's path, a repeated string, the compact reader, a vast path. */
const LENGTHS = [64, 128, 256, 512, 4096];
/** In bytes: base64 that is spliced in or lifted out, and a chunk of the encoder. */
const BYTE_LENGTHS = [3, 768, 3072, 6144, 8192];

const near = (random, sizes) => random.pick(sizes) - 3 + random.below(7);
const define = (object, key, value) =>
  Object.defineProperty(object, key, {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  });

function anyString(random) {
  const start = random.pick(PIECES) + (random.oneIn(4) ? random.pick(PIECES) : '');
  return random.oneIn(15) ? start.padEnd(near(random, LENGTHS), random.pick(['A', '.'])) : start;
}

const LEAVES = [
  anyString,
  anyString,
  anyString,
  (random) => random.pick([null, undefined, 0, 5, NaN, -0, 5n, true]),
  (random) => random.pick([null, undefined, 0, 5, NaN, -0, 5n, true]),
  (random) => new Date(random.pick([0, 5, NaN])),
];

/** Each makes an empty container, and gives it with the function that adds to it. */
const PLAIN_CONTAINERS = [
  (random, object = {}) => [object, (value) => define(object, anyString(random), value)],
  (random, list = []) => [list, (value) => list.push(value)],
];
const CONTAINERS = [
  ...PLAIN_CONTAINERS,
  ...PLAIN_CONTAINERS,
  (random, set = new Set()) => [set, (value) => set.add(value)],
  (random, map = new Map()) => [map, (value) => map.set(anyString(random), value)],
];

/** Each takes a value past a threshold of the whole document, or just short of it. */
const ENLARGEMENTS = [
  function nest(random, value) {
    for (let levels = near(random, [8, 497]); levels > 0; levels--) value = { c: value };
    return value;
  },
  function addManyKeys(random, value) {
    const entries = Array.from({ length: near(random, [256]) }, (_, at) => [`k${at}`, NaN]);
    return { value, more: Object.fromEntries(entries) };
  },
  function putInRing(random, value) {
    const { nodes } = network(SHAPES.ring, near(random, [20, 30, 260]));
    nodes.at(-2).value = value;
    return { nodes, again: random.oneIn(2) && value };
  },
  function putUnderLongKey(random, value) {
    const count = random.oneIn(4) ? 700 : 5;
    return { ['k'.repeat(20000)]: Array(count).fill(NaN), value };
  },
];

/** @param isTree Only plain objects and arrays, none of them shared, and leaves of one word. */
export function trickyGraph(random, { isTree = false } = {}) {
  const objects = [];
  const bytes = () => {
    const earlier = objects.find(ArrayBuffer.isView);
    if (earlier && random.oneIn(3)) return new Uint8Array(earlier.buffer);
    return new Uint8Array(near(random, BYTE_LENGTHS)).fill(random.below(256));
  };
  const make = (depth) => {
    if (depth > 0 && (depth > 3 || random.oneIn(2))) {
      if (isTree || !random.oneIn(3)) return random.pick(LEAVES)(random);
      if (random.oneIn(2)) return random.pick(objects);
      objects.push(bytes());
      return objects.at(-1);
    }
    const [container, add] = random.pick(isTree ? PLAIN_CONTAINERS : CONTAINERS)(random);
    objects.push(container);
    for (let count = 1 + random.below(5); count > 0; count--) add(make(depth + 1));
    return container;
  };
  let root = make(0);
  if (random.oneIn(5)) root = random.pick(ENLARGEMENTS.slice(0, isTree ? 2 : 4))(random, root);
  if (Object.getPrototypeOf(root) === Object.prototype) root[SYMBOL] = make(3);
  return root;
}
