import 'temporal-polyfill/global';
import { runInNewContext } from 'node:vm';
import test from 'ava';
import { reactive } from 'vue';
import * as ours from '../../index.ts';
import { difference } from '../support/difference.js';
import { fails } from '../support/failures.js';
import { Box } from '../support/graphs.js';
import { theirs } from '../support/reference.js';

const { builtin, Typeson } = ours;
const typeson = new Typeson().register(builtin);
const trip = (value, specs = builtin) => {
  const engine = new Typeson().register(specs);
  return engine.parse(engine.stringify(value));
};

/** Every pairing of engine and specs, as writer and as reader. */
function* crossings(name, value) {
  const engines = [
    [ours, ours],
    [theirs, theirs],
    [theirs, ours],
    [ours, theirs],
  ].map(([engine, specs]) => new engine.Typeson().register(specs[name]));
  for (const writer of engines)
    for (const reader of engines) yield reader.parse(writer.stringify(value));
}

test('values of another realm come back as local ones', (t) => {
  const source = `({ list: [new Date(1), new Map([[1, [2]]]), new Set([1]), /a/g, Object(1), Uint8Array.of(1), new ArrayBuffer(1),
    Object.assign(new (class extends TypeError {})('m'), { stack: 's' })] })`;
  const list = [
    new Date(1),
    new Map([[1, [2]]]),
    new Set([1]),
    /a/g,
    Object(1),
    Uint8Array.of(1),
    new ArrayBuffer(1),
    new TypeError('m'),
  ];
  const foreign = runInNewContext(source);
  list[7].stack = 's';
  t.is(difference(trip(foreign), { list }), undefined);
});

test('a tag is no proof, either way', (t) => {
  for (const tag of [
    'Date',
    'Map',
    'Set',
    'RegExp',
    'Error',
    'Uint8Array',
    'ArrayBuffer',
    'Number',
    'Intl.Collator',
  ]) {
    t.deepEqual(trip({ a: { [Symbol.toStringTag]: tag, b: 1n } }), { a: { b: 1n } }, tag);
  }
  for (const tag of ['Mine', 'Set', 'Object']) {
    const tagged = (value) => Object.defineProperty(value, Symbol.toStringTag, { value: tag });
    const make = () => [new Map([[1, 2]]), new Date(1), Uint8Array.of(1)];
    t.deepEqual(trip(make().map(tagged), [ours.userObject, builtin]), make(), tag);
  }
});

test('reactive collections are read through their proxies', (t) => {
  const make = () => ({ m: new Map([[1, { d: new Date(1) }]]), s: new Set([1]) });
  t.deepEqual(trip(reactive(make())), make());
});

test('an error keeps its class and fields, and gains no key', (t) => {
  class HttpError extends RangeError {
    name = 'HttpError';
  }
  const error = Object.defineProperty(new HttpError('m', { cause: 1 }), 'status', { value: 404 });
  for (const specs of [builtin, ours.error]) {
    const copy = trip(error, specs);
    t.is(Object.getPrototypeOf(copy), RangeError.prototype);
    t.deepEqual(
      [copy.name, copy.stack, copy.cause, copy.status],
      ['HttpError', error.stack, 1, 404],
    );
    t.deepEqual(Object.getOwnPropertyNames(copy).sort(), Object.getOwnPropertyNames(error).sort());
    t.deepEqual(Object.keys(copy), ['name']);
  }
});

test('errors that no error constructor made are kept as errors', (t) => {
  const imitation = Object.assign(Object.create(Error.prototype), { message: 'm', code: 1 });
  const [first, second] = trip([imitation, new DOMException('gone', 'AbortError')]);
  t.deepEqual([first instanceof Error, { ...first }], [true, { message: 'm', code: 1 }]);
  t.deepEqual([second.name, second.message], ['AbortError', 'gone']);
});

test('errors cross to typeson and back', (t) => {
  const error = new AggregateError([new TypeError('inner')], 'outer', { cause: new Date(1) });
  for (const copy of crossings('builtin', { error })) {
    const { message, stack, cause, errors } = copy.error;
    t.true(copy.error instanceof AggregateError && errors[0] instanceof TypeError);
    t.deepEqual(
      [message, stack, cause, errors[0].message],
      ['outer', error.stack, error.cause, 'inner'],
    );
  }
  t.is(
    difference(
      typeson.parse(new theirs.Typeson().register(theirs.builtin).stringify(error)),
      error,
    ),
    undefined,
  );
});

test("a Buffer gives its own bytes, and nothing of Node's pool", (t) => {
  const text = typeson.stringify([Buffer.from('hi'), Buffer.from('there')]);
  t.deepEqual(
    JSON.parse(text).$.map(({ encoded }) => atob(encoded)),
    ['hi', 'there'],
  );
  t.deepEqual(typeson.parse(text)[0], Uint8Array.of(104, 105));
});

test('a view tracks the length of its buffer if it did before', (t) => {
  for (const size of [4, 5, 8]) {
    const buffer = new ArrayBuffer(4, { maxByteLength: 8 });
    const views = [new Uint16Array(buffer), new DataView(buffer, 1), new Uint8Array(buffer, 0, 4)];
    buffer.resize(size);
    views.push(new Uint8Array(buffer, 0, size).fill(9));
    const copies = trip(views);
    t.deepEqual([...new Uint8Array(buffer)], Array(size).fill(9));
    t.is(difference(copies, views), undefined);
    for (const resized of [buffer, copies[0].buffer]) resized.resize(size === 8 ? 6 : 8);
    t.deepEqual(
      copies.map((view) => view.byteLength),
      views.map((view) => view.byteLength),
    );
  }
});

test('detached buffers and views out of bounds are refused', (t) => {
  const view = new Uint8Array(2);
  structuredClone(view.buffer, { transfer: [view.buffer] });
  const shrunk = new DataView(new ArrayBuffer(4, { maxByteLength: 4 }), 2, 2);
  shrunk.buffer.resize(1);
  for (const a of [view, view.buffer, shrunk])
    fails(t, () => typeson.stringify({ a }), 'UNSUPPORTED_VALUE', 'a');
});

test('shared memory is copied', (t) => {
  const view = new Int32Array(new SharedArrayBuffer(8)).fill(7);
  t.is(difference(trip([view, view.buffer]), [view, view.buffer]), undefined);
});

test('the limits on bigints and reserved bytes bind the writer and the reader', (t) => {
  const resizable = () => new ArrayBuffer(0, { maxByteLength: 50 });
  for (const [limit, a, b] of [
    ['maxBigIntDigits', 1n, -(10n ** 99n)],
    ['maxReservedBytes', resizable(), new DataView(resizable())],
  ]) {
    const text = typeson.stringify({ a, b }, null, null, { [limit]: 100 });
    t.is(difference(typeson.parse(text, null, { [limit]: 100 }), { a, b }), undefined);
    fails(
      t,
      () => typeson.stringify({ a, b }, null, null, { [limit]: 99 }),
      'LIMIT_EXCEEDED',
      'b',
      new RegExp(limit),
    );
    fails(t, () => typeson.parse(text, null, { [limit]: 99 }), 'LIMIT_EXCEEDED', 'b');
  }
});

test('Temporal values keep type and value, also towards typeson', (t) => {
  const { Temporal } = globalThis;
  const zoned = Temporal.ZonedDateTime.from(
    '2026-10-25T01:30:00.000000001+00:00[Europe/London][u-ca=gregory]',
  );
  const value = [
    zoned,
    zoned.toInstant(),
    zoned.toPlainDate(),
    zoned.toPlainDateTime(),
    zoned.toPlainTime(),
    zoned.toPlainDate().toPlainYearMonth(),
    zoned.toPlainDate().toPlainMonthDay(),
    Temporal.Duration.from('-P1Y2DT3.5S'),
  ];
  for (const copy of crossings('temporal', value)) t.is(difference(copy, value), undefined);
  const text = new Typeson()
    .register(ours.temporal)
    .stringify(Temporal.Duration.from({ milliseconds: 1500 }));
  for (const library of [ours, theirs])
    t.is(new library.Typeson().register(library.temporal).parse(text).milliseconds, 1500);
});

test('Intl objects and holes cross to typeson and back', (t) => {
  const cases = [
    [
      'intlTypes',
      [new Intl.Collator('de'), new Intl.NumberFormat('fr'), new Intl.DateTimeFormat('ja')],
    ],
    ['sparseUndefined', [1, , 2, ,]],
    ['undefPreset', [undefined, , 1]],
    ['arrayNonindexKeys', Object.assign([1, 2], { a: 1 })],
    ['universal', [1n]],
  ];
  for (const [name, value] of cases)
    for (const copy of crossings(name, { value }))
      t.is(difference(copy, { value }), undefined, name);
});

test('symbols keep their description, registration and identity', (t) => {
  const local = Symbol('a');
  const copy = trip([Symbol.for('g'), Symbol.iterator, local, local, Symbol()], ours.symbol);
  t.deepEqual(copy.slice(0, 2), [Symbol.for('g'), Symbol.iterator]);
  t.deepEqual(
    [copy[2].description, copy[2] === copy[3], copy[4].description],
    ['a', true, undefined],
  );
  for (const crossed of crossings('symbol', [Symbol.for('g')]))
    t.deepEqual(crossed, [Symbol.for('g')]);
});

test('userObject makes plain objects of instances, cycles included', (t) => {
  const box = new Box();
  box.v = new (class {
    at = new Date(0);
    box = box;
    get [Symbol.toStringTag]() {
      return 'Mine';
    }
  })();
  const expected = { v: { at: new Date(0) } };
  expected.v.box = expected;
  t.is(difference(trip(box, [ours.userObject, builtin]), expected), undefined);
});

test('nonbuiltinIgnore leaves host objects out', (t) => {
  const kept = { box: new Box(1), big: BigInt64Array.of(1n), date: new Date(0) };
  t.deepEqual(
    trip({ ...kept, url: new URL('a:b'), blob: new Blob([]) }, [builtin, ours.nonbuiltinIgnore]),
    { ...kept, box: { v: 1 } },
  );
});

test('resurrectable gives back the very values, in this process only', (t) => {
  const values = [new Box(), () => {}, Symbol()];
  trip(values, ours.resurrectable).forEach((value, index) => t.is(value, values[index]));
  fails(
    t,
    () =>
      new Typeson()
        .register(ours.resurrectable)
        .parse('{"a":"constructor","$types":{"a":"resurrectable"}}'),
    'BAD_REFERENCE',
    'a',
  );
});

test('cloneable lets an instance copy itself', (t) => {
  class Secret extends Box {
    [Symbol.for('cloneEncapsulate')]() {
      return [this.v];
    }
    [Symbol.for('cloneRevive')]([v]) {
      return new this.constructor(v);
    }
  }
  const value = new Secret(new Date(1));
  const copy = trip(value, [builtin, ours.cloneable]);
  t.deepEqual(copy, value);
  t.not(copy.v, value.v);
});

test("an error's own toJSON does not stand in for its fields", (t) => {
  const error = Object.assign(new Error('m'), { code: 1n, toJSON: () => 'text' });
  t.deepEqual({ ...trip(error) }, { code: 1n });
});
