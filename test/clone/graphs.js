// Random object graphs, and a comparison of the shim with the native function on them. It needs
// nothing of Node, so that the same property runs in a browser.

import fc from 'fast-check';

class Point {
  inherited() {}
}
class Registry extends Map {}
class List extends Array {}
class Failure extends RangeError {}

const VIEWS = [Uint8Array, Int16Array, Uint32Array, Float64Array, BigInt64Array, DataView];

const primitive = fc.oneof(
  fc.constantFrom(undefined, null, true, false, -0, NaN, Infinity, '', '\ud800'),
  fc.double(),
  fc.bigInt(),
  fc.string(),
);
const key = fc.oneof(
  fc.constantFrom('a', 'b', 'c', '0', '1', '2', '7', '-1', '01', '4294967295'),
  fc.constantFrom('__proto__', 'constructor', 'toString', 'cause', '', 'a.b'),
);
const child = fc.oneof(fc.record({ value: primitive }), fc.record({ node: fc.nat(30) }));
const field = fc.record({
  key,
  child,
  form: fc.constantFrom('data', 'data', 'getter', 'deleting', 'adding', 'hidden', 'symbol'),
  other: key,
});

const makers = {
  object: () => ({}),
  bare: () => Object.create(null),
  instance: () => new Point(),
  array: () => [],
  holes: (n) => new Array(n % 9),
  list: () => new List(),
  map: () => new Map(),
  registry: () => new Registry(),
  set: () => new Set(),
  date: (n) => new Date(n % 7 ? n : NaN),
  regexp: (n) =>
    Object.assign(new RegExp(`a/${n}`, ['', 'gi', 'suy', 'dm'][n % 4]), { lastIndex: 1 }),
  boxed: (n) => Object([n, `${n}`, n % 2 === 0, BigInt(n)][n % 4]),
  error: (n) =>
    new [Error, TypeError, URIError, Failure, SyntaxError][n % 5](n % 3 ? `m${n}` : undefined),
  renamedError: (n) => Object.assign(new Error('m'), { name: ['EvalError', 'Custom'][n % 2] }),
  buffer: (n, buffers) => buffers[n % 2],
  view(n, buffers) {
    const View = VIEWS[n % VIEWS.length];
    return new View(buffers[(n >> 3) % 2], ((n >> 4) % 3) * 8, [undefined, 0, 1][(n >> 6) % 3]);
  },
};

const refusedMakers = {
  function: () => () => {},
  symbol: () => Object(Symbol()),
  weak: (n) => [new WeakMap(), new WeakSet(), new WeakRef({})][n % 3],
  promise: () => Promise.resolve(),
  iterator: () => [].keys(),
};

const node = fc.record({
  kind: fc.oneof(
    { arbitrary: fc.constantFrom('object', 'array', 'map', 'set'), weight: 15 },
    { arbitrary: fc.constantFrom(...Object.keys(makers)), weight: 20 },
    { arbitrary: fc.constantFrom(...Object.keys(refusedMakers)), weight: 1 },
  ),
  n: fc.nat(999),
  children: fc.array(child, { maxLength: 4 }),
  fields: fc.array(field, { maxLength: 4 }),
});

export const recipe = fc.record({
  nodes: fc.array(node, { minLength: 1, maxLength: 12 }),
  transfer: fc.subarray([0, 1]),
  // Around the depth at which the walks stop recursing, and past the size at which they speed up.
  padding: fc.constantFrom(0, 0, 97, 98, 99, 100, 299),
});

function addField(target, { key, form, other }, value, log) {
  const attributes = { enumerable: form !== 'hidden', configurable: true };
  if (form === 'data' || form === 'hidden' || form === 'symbol') {
    const name = form === 'symbol' ? Symbol.for(key) : key;
    Object.defineProperty(target, name, { ...attributes, value, writable: true });
    return;
  }
  Object.defineProperty(target, key, {
    ...attributes,
    get() {
      log(key);
      if (form === 'deleting') delete target[other];
      if (form === 'adding') Reflect.defineProperty(target, 'late', { ...attributes, value: 1 });
      return value;
    },
  });
}

/** Builds a fresh graph, whose getters write to `calls`. */
export function build({ nodes, transfer, padding }) {
  const calls = [];
  const buffers = [new ArrayBuffer(32), new ArrayBuffer(32, { maxByteLength: 64 })];
  for (const buffer of buffers) new Uint8Array(buffer).forEach((_, i, bytes) => (bytes[i] = i + 1));
  const objects = nodes.map(({ kind, n }) => (makers[kind] ?? refusedMakers[kind])(n, buffers));
  const resolve = (child) => ('node' in child ? objects[child.node % objects.length] : child.value);
  nodes.forEach(({ children }, index) => {
    const target = objects[index];
    for (const value of children.map(resolve)) {
      if (Array.isArray(target)) target.push(value);
      else if (target instanceof Set) target.add(value);
      else if (target instanceof Map) target.set(value, resolve(children[0]));
    }
  });
  nodes.forEach(({ fields }, index) => {
    const target = objects[index];
    if (ArrayBuffer.isView(target) || target instanceof String) return;
    for (const field of fields) {
      // V8 cannot read back an error that is its own cause; a test of its own covers that.
      const isCause = target instanceof Error && field.key === 'cause';
      const value = isCause ? [field.child.value] : resolve(field.child);
      addField(target, field, value, (key) => calls.push(`${index}.${key}`));
    }
  });
  let value = objects;
  for (let level = 0; level < padding; level++)
    value = level % 2 ? [value, level] : { value, level };
  return { value, calls, buffers, transfer: transfer.map((index) => buffers[index]) };
}

function stateOf(object, visit) {
  if (object instanceof Map || object instanceof Set) {
    return [...object.entries()].map((entry) => entry.map(visit));
  }
  if (object instanceof ArrayBuffer) return [object.maxByteLength, ...new Uint8Array(object)];
  if (ArrayBuffer.isView(object)) {
    const { buffer, byteOffset, byteLength } = object;
    // Growing the buffer shows whether the view tracks it.
    if (buffer.resizable) buffer.resize(48);
    const grownLength = object.byteLength;
    if (buffer.resizable) buffer.resize(32);
    return [visit(buffer), byteOffset, byteLength, grownLength];
  }
  if (object instanceof RegExp) return [object.source, object.flags];
  const Box = [Date, Number, String, Boolean, BigInt].find((Box) => object instanceof Box);
  return Box && visit(Box.prototype.valueOf.call(object));
}

/** Describes a graph as text: classes, internal state, key order, descriptors and identity. */
export function describe(root) {
  const ids = new Map();
  function visit(value) {
    if (Object(value) !== value)
      return `${typeof value} ${Object.is(value, -0) ? '-0' : String(value)}`;
    if (!ids.has(value)) ids.set(value, ids.size);
    return ids.get(value);
  }
  const lines = [visit(root)];
  for (const object of ids.keys()) {
    const keys = Reflect.ownKeys(object).filter((key) => key !== 'stack');
    const fields = keys.map((key) => {
      const { value, ...attributes } = Object.getOwnPropertyDescriptor(object, key);
      return [String(key), visit(value), attributes, typeof attributes.get];
    });
    const name = Object.getPrototypeOf(object)?.constructor.name;
    lines.push(JSON.stringify([name, stateOf(object, visit), fields]));
  }
  return lines.join('\n');
}

function observe(cloner, plan) {
  const { value, calls, buffers, transfer } = build(plan);
  let result;
  try {
    result = describe(cloner(value, { transfer }));
  } catch (error) {
    result = error.name;
  }
  return `${result}\ncalls: ${calls}\nlengths: ${buffers.map((buffer) => buffer.byteLength)}`;
}

/** Throws where the shim and the native function differ. Counts the outcomes otherwise. */
export function compareWithNative(shim, native, { seed, numRuns }) {
  const outcomes = { cloned: 0, refused: 0 };
  fc.assert(
    fc.property(recipe, (plan) => {
      const expected = observe(native, plan);
      const actual = observe(shim, plan);
      if (actual !== expected) throw new Error(`Native:\n${expected}\nShim:\n${actual}`);
      outcomes[expected.startsWith('DataCloneError') ? 'refused' : 'cloned']++;
    }),
    { seed, numRuns, includeErrorInReport: true },
  );
  return outcomes;
}
