import test from 'ava';
import { Replicator, standard, Typeson, TypesonError } from '../../index.ts';
import { values } from '../fixtures/values.js';
import { difference } from '../support/difference.js';
import { ALL_KINDS, forAll, graphMakers } from '../support/graphs.js';
import { without } from './support.js';

class Point {
  constructor(x) {
    this.x = x;
  }
}

const transform = (type, shouldTransform, toSerializable, fromSerializable) => ({
  type,
  shouldTransform,
  toSerializable,
  fromSerializable,
});
const pointNamed = (type) =>
  transform(
    type,
    (_, value) => value instanceof Point,
    ({ x }) => x,
    (x) => new Point(x),
  );
const point = pointNamed('Point');
const json = { serialize: JSON.stringify, deserialize: JSON.parse };
const trip = (replicator, value) => replicator.decode(replicator.encode(value));
const using = (...transforms) => new Replicator().addTransforms(transforms);

const replicators = {
  'by itself': new Replicator(),
  'with a transform': using(point),
  'with a serializer': new Replicator(json),
};

for (const [how, replicator] of Object.entries(replicators)) {
  test(`keeps every fixture ${how}`, (t) => {
    for (const { name, make } of values) {
      const value = make();
      t.is(difference(trip(replicator, value), value), undefined, name);
    }
  });

  test(`keeps random graphs ${how}`, (t) => {
    const kinds = ALL_KINDS.filter((kind) => kind !== 'box');
    const holds = (make) => ((value) => !difference(trip(replicator, value), value))(make());
    forAll(t, [graphMakers(kinds)], holds, 300);
  });
}

test("its own lists are never taken for replicator's", (t) => {
  const lookalikes = [[], [1], [{ '@r': 0 }], [{ '@t': '[[NaN]]', data: '' }], { 0: 'a' }, '[1]'];
  for (const writer of Object.values(replicators)) {
    for (const reader of Object.values(replicators)) {
      for (const value of lookalikes) t.deepEqual(reader.decode(writer.encode(value)), value);
    }
  }
});

test('a Typeson reads its documents', (t) => {
  const typeson = new Typeson().register([
    standard,
    { Point: [(value) => value instanceof Point, ({ x }) => x, (x) => new Point(x)] },
  ]);
  const text = using(point).encode({ at: new Date(5), p: new Point(1) });
  t.is(text, '{"at":5,"p":1,"$types":{"at":"date","p":"Point"}}');
  t.deepEqual(typeson.parse(text), { at: new Date(5), p: new Point(1) });
  t.deepEqual(typeson.parse(using().encode([1])), [1]);
  t.deepEqual(typeson.parse(using().encode(Buffer.from('hi'))), Buffer.from('hi'));
});

test('functions are left out, instances become plain, and host objects are refused', (t) => {
  for (const replicator of [using(), using(pointNamed('P'))]) {
    const row = new (class {
      at = new Date(0);
      toJSON = undefined;
    })();
    const value = { f() {}, s: Symbol(), list: [() => {}], row, own: { toJSON: () => 5 } };
    t.deepEqual(trip(replicator, value), { list: [null], row: { ...row }, own: 5 });
    t.is(
      trip(replicator, () => {}),
      null,
    );
    t.like(
      t.throws(() => replicator.encode({ a: new WeakSet() })),
      { path: 'a' },
    );
  }
});

test('a Buffer stays a Buffer, or else becomes an array', (t) => {
  const text = using().encode([Buffer.from('hi'), Uint8Array.of(1)]);
  t.deepEqual(using().decode(text), [Buffer.from('hi'), Uint8Array.of(1)]);
  t.deepEqual(
    without('Buffer', () => using().decode(text)),
    [[104, 105], Uint8Array.of(1)],
  );
});

test('a typed array that the runtime lacks becomes an array', (t) => {
  const arrays = [
    Float64Array.of(9, 1.5, NaN, -Infinity).subarray(1),
    Uint8ClampedArray.of(255),
    Int16Array.of(-2),
    BigUint64Array.of(2n ** 63n),
  ];
  for (const array of arrays) {
    const text = using().encode([array, new DataView(array.buffer), array.buffer]);
    const [list, view, buffer] = without(array.constructor.name, () => using().decode(text));
    t.deepEqual(list, [...array]);
    t.deepEqual(buffer, array.buffer);
    t.is(view.buffer, buffer);
  }
  const bits = Uint16Array.of(0x3e00, 0xc000, 1, 0x7bff, 0xfc00, 0x7e00, 0x8000);
  const text = using().encode(bits).replace('uint16array', 'float16array');
  t.deepEqual(
    without('Float16Array', () => using().decode(text)),
    [1.5, -2, 2 ** -24, 65504, -Infinity, NaN, -0],
  );
});

test('an unknown error class becomes Error', (t) => {
  class Mine extends Error {
    #name = 'Mine';
    get name() {
      return this.#name;
    }
  }
  for (const replicator of [using(), using(point)]) {
    const error = trip(replicator, new Mine('m'));
    t.deepEqual([error.constructor, error.name, error.message], [Error, 'Mine', 'm']);
  }
});

test('transforms reach into every container, and keep identity', (t) => {
  const p = new Point(new Point(new Map([[1, new Point(2n)]])));
  const error = Object.assign(new TypeError('m', { cause: p }), { p });
  const value = [p, new Map([[p, [p]]]), new Set([p]), error, Object.assign([,], { p })];
  t.is(difference(trip(using(point), value), value), undefined);
  t.is(error.p, p);
});

test('a cycle through a transform closes', (t) => {
  const p = new Point({});
  p.x.back = new Set([p]);
  t.is(difference(trip(using(point), p), p), undefined);
});

test('a transform may claim any kind of value', (t) => {
  const claimed = ['secret', 5, true, null, Infinity, 1n, { a: 1 }, [7], Math.max, Symbol.iterator];
  for (const target of claimed) {
    const seen = [];
    const claim = (kind, value) => value === target && seen.push(kind) > 0;
    const replicator = using(
      transform(
        'T',
        claim,
        () => 'payload',
        (payload) => `${payload}!`,
      ),
    );
    t.is(trip(replicator, target), 'payload!');
    t.deepEqual(trip(replicator, { m: new Set([target]) }), { m: new Set(['payload!']) });
    t.deepEqual(seen, [typeof target, typeof target]);
  }
});

test('payloads and results may be undefined, or the value itself', (t) => {
  const functions = (to, from) => using(transform('F', (kind) => kind === 'function', to, from));
  for (const to of [() => undefined, (value) => value]) {
    t.deepEqual(
      trip(
        functions(to, (payload) => [payload]),
        { f() {} },
      ),
      { f: [undefined] },
    );
  }
  t.deepEqual(
    trip(
      functions(String, () => undefined),
      { f() {} },
    ),
    { f: undefined },
  );
  const asIs = { ...point, toSerializable: (p) => p, fromSerializable: ({ x }) => new Point(x) };
  t.deepEqual(trip(using(asIs), new Point(new Date(1))), new Point(new Date(1)));
});

test('a transform that claims its own results ends in an error', (t) => {
  const endless = transform(
    'N',
    (kind) => kind === 'number',
    (n) => n + 1,
    Number,
  );
  t.throws(() => using(endless).encode(1), { code: 'LIMIT_EXCEEDED' });
});

test('any type name will do, and takes nothing from the built-in types', (t) => {
  const names = ['date', 'Date', 'object', '#', '', '__proto__', 'transform:date', 'noPayload'];
  for (const name of names) {
    const value = [new Point(1), new Date(1)];
    t.deepEqual(trip(using(pointNamed(name)), value), value, name);
    const legacy = JSON.stringify([{ '@t': name, data: 1 }]);
    t.deepEqual(using(pointNamed(name)).decode(legacy), new Point(1));
  }
});

test('transforms are added and removed in chains, one or many', (t) => {
  const second = pointNamed('Second');
  const replicator = new Replicator();
  t.is(replicator.addTransforms(point).addTransforms([second]), replicator);
  const text = replicator.encode(new Point(1));
  t.regex(text, /"Point"/);
  t.is(replicator.removeTransforms(point), replicator);
  t.regex(replicator.encode(new Point(1)), /"Second"/);
  t.throws(() => replicator.decode(text), { code: 'UNREGISTERED_TYPE' });
  t.deepEqual(trip(replicator.removeTransforms([point, second]), new Point(1)), { x: 1 });
  t.deepEqual(replicator.addTransforms(point).decode(text), new Point(1));
});

test('a malformed or repeated transform is refused', (t) => {
  for (const bad of [null, {}, { ...point, type: 1 }, { ...point, toSerializable: 1 }]) {
    t.throws(() => using(bad), { code: 'BAD_SPEC' });
  }
  t.throws(() => using(point, point), {
    message: 'Transform with type "Point" was already added.',
  });
  t.throws(() => using(pointNamed('[[Date]]')), { code: 'BAD_SPEC' });
});

test('transforms reach the fields of a DOMException', (t) => {
  const exception = Object.assign(new DOMException('m', 'AbortError'), { at: new Point(1) });
  const copy = trip(using(point), exception);
  t.true(copy instanceof DOMException && copy.at instanceof Point);
  t.like(copy, { name: 'AbortError', message: 'm', code: 20, stack: exception.stack });
  t.deepEqual(Object.keys(copy), ['at']);
});

const typed = (type, data) => ({ '@t': `[[${type}]]`, data });
const readLegacy = (...entries) => using().decode(JSON.stringify(entries));

test("replicator's documents pick constructors from a fixed list", (t) => {
  for (const name of ['Function', 'Worker', 'Array', 'constructor', '__proto__']) {
    const error = readLegacy(typed('Error', { name, message: 'm', stack: 's' }));
    t.deepEqual([error.constructor, error.message, error.stack], [Error, 'm', 's']);
    t.deepEqual(readLegacy(typed('TypedArray', { ctorName: name, arr: [1] })), [1]);
  }
  const floats = typed('TypedArray', { ctorName: 'Float32Array', arr: [1.5] });
  t.deepEqual(
    without('Float32Array', () => readLegacy(floats)),
    [1.5],
  );
  t.deepEqual(
    without('Buffer', () => readLegacy(typed('Buffer', [1]))),
    [1],
  );
});

test("replicator's documents may be bytes, indented, deep, or hold any key", (t) => {
  t.deepEqual(using().decode(Buffer.from('\ufeff\r\n [\n {"a": 1} ]')), { a: 1 });
  const copy = using().decode('[{"__proto__":{"@r":0},"$types":{"a":"date"},"#@t":1}]');
  t.deepEqual(Object.keys(copy), ['__proto__', '$types', '@t']);
  t.is(Object.getPrototypeOf(copy), Object.prototype);
  const depth = 20_000;
  let set = using().decode(`[${'{"@t":"[[Set]]","data":['.repeat(depth)}7${']}'.repeat(depth)}]`);
  for (let level = 0; level < depth; level++) [set] = set;
  t.is(set, 7);
});

test("replicator's list may be the object that old BSON made of it", (t) => {
  const document = { 0: [{ '@r': 1 }, { '@r': 1 }], 1: { at: typed('Date', 5) } };
  const [first, second] = new Replicator(json).decode(JSON.stringify(document));
  t.deepEqual(first, { at: new Date(5) });
  t.is(second, first);
});

const DAMAGED = [
  [[{ '@r': 9 }], 'BAD_REFERENCE'],
  [[{ '@r': '__proto__' }], 'BAD_REFERENCE'],
  [[{ '@r': 1 }, { '@r': 1 }], 'BAD_REFERENCE'],
  [[{ '@r': 1 }, { '@r': 2 }, { '@r': 1 }], 'BAD_REFERENCE'],
  [[{ '@r': 0, more: 1 }], 'BAD_REFERENCE'],
  [[{ '@t': 'constructor', data: 1 }], 'UNREGISTERED_TYPE'],
  [[{ '@t': 1, data: 1 }], 'BAD_DOCUMENT'],
  [[typed('Date')], 'BAD_DOCUMENT'],
  [[typed('Date', null)], 'BAD_DOCUMENT'],
  [[typed('Date', 'x')], 'BAD_PAYLOAD'],
  [[typed('NaN', 1)], 'BAD_PAYLOAD'],
  [[typed('RegExp', { src: '(', flags: '' })], 'BAD_PAYLOAD'],
  [[typed('Error', {})], 'BAD_PAYLOAD'],
  [[typed('Map', [1])], 'BAD_PAYLOAD'],
  [[typed('Set', { length: 4e9 })], 'BAD_PAYLOAD'],
  [[typed('Buffer', 4e9)], 'BAD_PAYLOAD'],
  [[typed('ArrayBuffer', [300])], 'BAD_PAYLOAD'],
  [[typed('TypedArray', { ctorName: 'Float32Array', arr: ['1'] })], 'BAD_PAYLOAD'],
];

test("damage in replicator's documents is refused with its path", (t) => {
  for (const [[node, ...entries], code] of DAMAGED) {
    const error = t.throws(() => readLegacy({ a: [node] }, ...entries), {
      instanceOf: TypesonError,
    });
    t.like(error, { code, path: 'a.0' }, JSON.stringify(node));
  }
  const shared = typed('Buffer', { '@r': 1 });
  t.throws(() => readLegacy([shared, shared], [1]), { code: 'BAD_PAYLOAD' });
  t.throws(() => readLegacy(typed('Set', { '@r': 0 })), { instanceOf: TypesonError });
  t.throws(() => readLegacy(), { code: 'BAD_DOCUMENT' });
  t.throws(() => readLegacy({ id: 1 }, { id: 2 }), { code: 'BAD_DOCUMENT' });
  t.throws(() => using().decode('[{'), { instanceOf: SyntaxError });
  t.throws(() => using().decode(Uint8Array.of(34, 255, 34)), { code: 'BAD_TEXT' });
});

test("replicator's documents cannot multiply a long source or a long key", (t) => {
  const source = 'a'.repeat(1000);
  const twice = (data) => [typed('RegExp', data), typed('RegExp', data)];
  t.throws(() => readLegacy(twice({ '@r': 1 }), { src: source, flags: '' }), {
    code: 'BAD_PAYLOAD',
  });
  t.throws(() => readLegacy(twice({ src: { '@r': 1 }, flags: '' }), source), {
    code: 'BAD_REFERENCE',
  });

  // With a path for each value, this one would take minutes.
  const key = 'k'.repeat(17000);
  const value = readLegacy({ [key]: Array(8000).fill(typed('Date', 5)), pad: 'x'.repeat(2e6) });
  t.deepEqual(value[key], Array(8000).fill(new Date(5)));
});
