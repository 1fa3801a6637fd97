import { BlockList } from 'node:net';
import { runInNewContext } from 'node:vm';
import test from 'ava';
import 'temporal-polyfill/global';
import * as typekeep from '../index.ts';
import { EncodedAudioChunk } from '../polyfills/index.ts';
import { fails } from './support/failures.js';
import { theirs } from './support/reference.js';

const { parse, parseAsync, stringify, stringifyAsync, Typeson } = typekeep;

const CLONING = ['structuredCloning', 'structuredCloningThrowing', 'structuredCloningForStorage'];
const REFUSING = [...CLONING.slice(1), 'standard'];

const using = (name, Engine = Typeson) => new Engine().register(typekeep[name]);
const trip = (typeson, value) => typeson.parse(typeson.stringify(value));
const notCloned = (message) => ({
  any: true,
  instanceOf: DOMException,
  name: 'DataCloneError',
  message,
});

for (const name of [...CLONING, 'standard']) {
  test(`${name} makes plain objects of class instances, on either engine`, (t) => {
    const row = new (class {
      at = new Date(0);
    })();
    const value = {
      row,
      list: class extends Array {}.of(1),
      far: runInNewContext('({m: new Set})'),
    };
    for (const Engine of [Typeson, theirs.Typeson]) {
      t.deepEqual(trip(using(name, Engine), value), {
        row: { at: new Date(0) },
        list: [1],
        far: { m: new Set() },
      });
    }
  });

  test(`${name} ${name === 'standard' ? 'keeps' : 'leaves out'} the fields of an error`, (t) => {
    const error = Object.assign(new RangeError('m', { cause: 1n }), { code: 42 });
    const copy = trip(using(name), error);
    t.true(copy instanceof RangeError);
    t.deepEqual([copy.cause, copy.stack], [1n, error.stack]);
    t.is(copy.code, name === 'standard' ? 42 : undefined);
  });
}

for (const name of CLONING) {
  test(`${name} has every type that typeson-registry gives it`, (t) => {
    const ours = using(name).types;
    const names = Object.keys(new theirs.Typeson().register(theirs[name]).types);
    t.deepEqual(
      names.filter((type) => !(type in ours)),
      [],
    );
  });
}

test('structuredCloning leaves to JSON what it has no type for, as typeson does', (t) => {
  const value = { f() {}, s: Symbol(), w: new WeakMap(), u: new URL('a:b'), p: Promise.resolve() };
  const reference = new theirs.Typeson().register(theirs.structuredCloning);
  t.is(using('structuredCloning').stringify(value), reference.stringify(value));
});

for (const name of REFUSING) {
  test(`${name} lets a later type take what it would refuse`, (t) => {
    const weak = [(value) => value instanceof WeakSet, () => 0, () => new WeakSet()];
    const typeson = using(name).register([typekeep.symbol, { weak }]);
    const [symbol, set] = trip(typeson, [Symbol.for('a'), new WeakSet()]);
    t.is(symbol, Symbol.for('a'));
    t.true(set instanceof WeakSet);
  });

  test(`${name} refuses at any depth, and on typeson's engine`, (t) => {
    const refuses = (Engine, value, message) =>
      t.throws(() => using(name, Engine).stringify(value), { any: true, message });
    refuses(Typeson, () => {}, /the root/);
    refuses(Typeson, { a: new Map([[1, new Set([{ f() {} }])]]) }, /"a\.0\.1\.0\.f"/);
    // `standard` calls `toJSON`, and leaves out of an error what it cannot keep.
    if (name !== 'standard') {
      refuses(Typeson, { a: { toJSON() {} } }, /"a\.toJSON"/);
      refuses(Typeson, new Error('m', { cause: Symbol() }), /"cause"/);
    }
    refuses(theirs.Typeson, { a: [new WeakMap()] }, /WeakMap/);
  });
}

test('the throwing preset refuses what only standard keeps', (t) => {
  const typeson = using('structuredCloningThrowing');
  for (const v of [new URL('a:b'), new Headers(), new Intl.Collator(), new Temporal.Duration(1)]) {
    t.throws(() => typeson.stringify({ v }), notCloned(/at "v"/));
    t.throws(() => typeson.rootTypeName(v), notCloned(/at the root/));
    t.true(parse(stringify(v)) instanceof v.constructor);
  }
});

test('only the storage preset refuses shared memory and media data', (t) => {
  const shared = new SharedArrayBuffer(2);
  const chunk = new EncodedAudioChunk({ type: 'key', timestamp: 0, data: new Uint8Array(1) });
  for (const v of [shared, new Uint16Array(shared), new DataView(shared), chunk]) {
    t.throws(() => using('structuredCloningForStorage').stringify({ v }), notCloned(/at "v"/));
    t.notThrows(() => using('structuredCloningThrowing').stringify({ v }));
  }
});

test('the ready-made functions take what the methods of a Typeson take', async (t) => {
  const value = { a: '<', b: 1, at: new Temporal.Instant(5n) };
  const omitB = (key, member) => (key === 'b' ? undefined : member);
  const parameters = [value, omitB, 2, { htmlSafe: true }];
  const text = using('standard').stringify(...parameters);
  t.is(stringify(...parameters), text);
  t.is(await stringifyAsync(...parameters), text);
  t.is(parse(new TextEncoder().encode(text)).at.epochNanoseconds, 5n);
  t.deepEqual(await parseAsync('{"a":1,"b":2}', omitB), { a: 1 });
  fails(t, () => parse(stringify([100n]), null, { maxBigIntDigits: 2 }), 'LIMIT_EXCEEDED', '0');
});

test('the ready-made functions suit map', async (t) => {
  const values = [new Date(1), { a: [2n] }];
  const texts = values.map(stringify);
  t.deepEqual(texts, [stringify(values[0]), stringify(values[1])]);
  t.deepEqual(texts.map(parse), values);
  t.deepEqual(await Promise.all(texts.map(parseAsync)), values);
});

test("host classes without a tag are refused, and a user's global class is not", (t) => {
  for (const name of REFUSING) {
    for (const a of [new TextEncoderStream(), new TextDecoderStream(), new BlockList()]) {
      const message = new RegExp(`${a.constructor.name} object`);
      t.throws(() => using(name).stringify({ a }), { any: true, message });
    }
  }
  class Row {
    id = 1;
  }
  globalThis.Row = Row;
  t.teardown(() => delete globalThis.Row);
  t.deepEqual(parse(stringify(new Row())), { id: 1 });
});
