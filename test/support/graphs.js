import fc from 'fast-check';

export class Box {
  constructor(v) {
    this.v = v;
  }
}

const AWKWARD_KEYS = [
  ...['', "''", "'", "'''", '.', 'a.b', '~', '~0', '~1', '$', '$types', '$symbolKeys', '#'],
  ...[
    '0',
    '1',
    '10',
    '01',
    '-1',
    'a',
    'b',
    '"',
    '\\',
    '\n',
    '\ud800',
    'é',
    'constructor',
    'length',
    '__proto__',
  ],
];

export const key = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom(...AWKWARD_KEYS) },
  fc.string({ maxLength: 3 }),
);

const primitive = fc.oneof(
  fc.constantFrom(null, undefined, true, NaN, Infinity, -Infinity, -0, 0, '#', '#a', '', 'NaN'),
  fc.double(),
  fc.bigInt(),
  fc.string(),
);

const define = (object, name, value, enumerable = true) =>
  Object.defineProperty(object, name, { value, enumerable, writable: true, configurable: true });

/** For each kind of node: how to make it, and how to add a child. */
const KINDS = {
  object: [() => ({}), define],
  array: [() => [], (array, _, child) => array.push(child)],
  irregular: [() => [, 1], (array, name, child) => name === 'length' || define(array, name, child)],
  map: [
    () => new Map(),
    (map, name, child) => (name.length % 2 ? map.set(child, name) : map.set(name, child)),
  ],
  set: [() => new Set(), (set, _, child) => set.add(child)],
  box: [() => new Box(null), (box, _, child) => (box.v = child)],
  error: [
    () => new RangeError('m'),
    (error, name, child) =>
      name.length % 2 ? define(error, name, child) : define(error, 'cause', child, false),
  ],
  date: [(seed) => new Date(seed * 1000 - 5000)],
  regexp: [(seed) => new RegExp(`a{${seed}}`, seed % 2 ? 'gi' : '')],
  boxed: [(seed) => Object([1, 's', true, 2n, NaN][seed % 5])],
  buffer: [(seed, buffers) => buffers[seed % 3]],
  view: [
    (seed, buffers) =>
      new [Uint8Array, Int16Array, DataView, Float32Array][seed % 4](
        buffers[seed % 3],
        4,
        seed % 2,
      ),
  ],
};

export const ALL_KINDS = Object.keys(KINDS);

function build(plans) {
  const buffers = [1, 2, 3].map((n) => Uint8Array.from({ length: 8 }, (_, i) => n * 50 + i).buffer);
  const nodes = plans.map(({ kind, seed }) => KINDS[kind][0](seed, buffers));
  plans.forEach(({ kind, children }, index) => {
    for (const [name, child] of children) {
      // Mostly forwards, so that graphs grow large; the rest closes cycles.
      const value =
        'step' in child ? nodes.at((index + child.step) % nodes.length) : child.primitive;
      KINDS[kind][1]?.(nodes[index], name, value);
    }
  });
  return nodes[0];
}

/** Gives functions that each build one graph anew, with shared objects, cycles and shared buffers. */
export function graphMakers(kinds = ALL_KINDS) {
  const child = fc.oneof(
    { weight: 3, arbitrary: fc.record({ step: fc.integer({ min: 1, max: 4 }) }) },
    fc.record({ step: fc.integer({ min: -3, max: 0 }) }),
    fc.record({ primitive }),
  );
  const containers = kinds.filter((kind) => KINDS[kind][1]);
  const plan = fc.record({
    kind: fc.constantFrom(...kinds, ...containers),
    seed: fc.nat(11),
    children: fc.array(fc.tuple(key, child), { maxLength: 4, size: 'max' }),
  });
  return fc
    .array(plan, { minLength: 1, maxLength: 14, size: 'max' })
    .map((plans) =>
      Object.assign(() => build(plans), { [fc.toStringMethod]: () => fc.stringify(plans) }),
    );
}

/** Runs a property on a fixed seed. */
export function forAll(t, arbitraries, holds, numRuns = 1000) {
  const settings = { seed: 20261220, numRuns, includeErrorInReport: true };
  t.notThrows(() => fc.assert(fc.property(...arbitraries, holds), settings));
}

/** Writes JSON again with the keys of each object in another order. */
export function reorder(text, compare) {
  const write = (value) => {
    if (Array.isArray(value)) return `[${value.map(write)}]`;
    if (typeof value !== 'object' || value === null) return JSON.stringify(value);
    const keys = Object.keys(value).sort(compare);
    return `{${keys.map((name) => `${JSON.stringify(name)}:${write(value[name])}`)}}`;
  };
  return write(JSON.parse(text));
}

export const jsonbOrder = (a, b) => a.length - b.length || (a < b ? -1 : 1);
export const reverseOrder = (a, b) => (a < b ? 1 : -1);
