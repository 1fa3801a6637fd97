// Against the published replicator 1.0.5.
import * as msgpack from '@msgpack/msgpack';
import test from 'ava';
import Original from 'replicator';
import { Replicator } from '../../../dist/esm/index.js';
import { difference } from '../../support/difference.js';
import { forAll, graphMakers } from '../../support/graphs.js';
import { Box } from './fixtures.js';

const box = {
  type: 'Box',
  shouldTransform: (kind, value) => kind === 'object' && value instanceof Box,
  toSerializable: ({ v }) => ({ v }),
  fromSerializable: ({ v }) => new Box(v),
};
const secret = {
  type: 'string',
  shouldTransform: (kind, value) => kind === 'string' && value.startsWith('secret '),
  toSerializable: (text) => text.slice(7),
  fromSerializable: (text) => `secret ${text}`,
};

const original = new Original().addTransforms([box, secret]);
const ours = new Replicator().addTransforms([box, secret]);
const migrate = (value) => ours.decode(original.encode(value));
const made = (value, change) => (change(value), value);

test('it reads every type that replicator writes', (t) => {
  const errors = [Error, TypeError, RangeError, SyntaxError, ReferenceError, EvalError, URIError];
  const arrays = [
    ...[Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array],
    ...[Int32Array, Uint32Array, Float32Array, Float64Array],
  ];
  const kinds = [
    ...[undefined, null, NaN, 1.5, 'text', true, [], {}, new Date(5), new Date(NaN), /a\/b/gim],
    ...errors.map((Class) => new Class('m')),
    ...arrays.map((Class) => Class.of(1, -2, 300.5, NaN)),
    ...[new AggregateError([], 'm'), new Error(), Uint8Array.of(1, 200).buffer],
    ...[new Map([[{}, new Set([undefined])]]), new Box(new Box(new Date(1))), 'secret word'],
    { '@t': 1, '@r': 2, '#@t': 3, '##@r': 4, '#a': 5, data: 6, $types: { data: 'date' }, '': NaN },
  ];
  for (const value of [...kinds, kinds]) t.is(difference(migrate(value), value), undefined);
  t.deepEqual(migrate(Buffer.from('hi')), Buffer.from('hi'));
});

test('it reads cycles, also those that replicator cannot read itself', (t) => {
  const cycles = [
    made({}, (object) => (object.list = made([object], (list) => list.push(list)))),
    made(new Map(), (map) => map.set('me', map).set(map, new Set([map]))),
    made(new Box(), (outer) => (outer.v = [new Box(outer)])),
  ];
  for (const value of [...cycles, cycles]) t.is(difference(migrate(value), value), undefined);
});

test('it reads random graphs of plain data, Maps and Sets', (t) => {
  // replicator knows no bigint, and JSON neither infinities nor -0.
  const isSpecial = (value) =>
    typeof value === 'bigint' ||
    Object.is(value, -0) ||
    Math.abs(typeof value === 'number' && value) === Infinity;
  const special = { type: 'special', shouldTransform: (_, value) => isSpecial(value) };
  special.toSerializable = (value) =>
    typeof value === 'bigint' ? `${value}n` : Object.is(value, -0) ? '-0' : `${value}`;
  special.fromSerializable = (text) =>
    text.endsWith('n') ? BigInt(text.slice(0, -1)) : Number(text);
  const writer = new Original().addTransforms(special);
  const reader = new Replicator().addTransforms(special);
  forAll(t, [graphMakers(['object', 'array', 'map', 'set'])], (make) => {
    const value = make();
    return [writer, reader].every((from) => !difference(reader.decode(from.encode(value)), value));
  });
});

test('where replicator loses something, its documents give what they gave it', (t) => {
  const values = [
    [Infinity, , () => {}, /a/sy, Float64Array.of(Infinity)],
    {
      f() {},
      row: new (class {
        a = 1;
      })(),
      own: { toJSON: () => 5 },
    },
    new (class Samples extends Int8Array {})(2),
  ];
  for (const value of values) {
    t.deepEqual(migrate(value), original.decode(original.encode(value)));
  }
});

test('it reads what replicator made of a payload that is shared, or that JSON left out', (t) => {
  const unboxing = { ...box, toSerializable: ({ v }) => v, fromSerializable: (v) => new Box(v) };
  const [writer, reader] = [Original, Replicator].map((Class) =>
    new Class().addTransforms(unboxing),
  );
  const list = [1];
  const shared = new Box(list);
  const values = [
    [shared, shared, list],
    [shared, new Box(list), shared],
    { a: new Box(() => {}) },
  ];
  for (const text of values.map((value) => writer.encode(value))) {
    t.is(difference(reader.decode(text), writer.decode(text)), undefined, text);
  }
});

test('an unknown error class becomes Error in both', (t) => {
  const text = original.encode(Object.assign(new TypeError('m'), { name: 'Mine' }));
  for (const reader of [original, ours])
    t.like(reader.decode(text), { constructor: Error, message: 'm' });
});

test('both give built-in types the first turn, and then transforms in their order', (t) => {
  const claiming = (type) => ({
    type,
    shouldTransform: (kind, value) => kind === 'function' || value instanceof Date,
    toSerializable: () => 0,
    fromSerializable: () => type,
  });
  for (const Class of [Original, Replicator]) {
    const replicator = new Class().addTransforms(['first', 'second'].map(claiming));
    t.deepEqual(replicator.decode(replicator.encode([new Date(1), () => {}])), [
      new Date(1),
      'first',
    ]);
  }
});

test("it reads replicator's documents through another serializer", (t) => {
  const serializer = { serialize: (tree) => msgpack.encode(tree), deserialize: msgpack.decode };
  const value = made({ at: new Date(5) }, (object) => (object.set = new Set([object])));
  const bytes = new Original(serializer).encode(value);
  t.is(difference(new Replicator(serializer).decode(bytes), value), undefined);
});
