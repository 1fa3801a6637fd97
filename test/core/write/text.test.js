import test from 'ava';
import { builtin, Typeson } from '../../../index.ts';
import { fails } from '../../support/failures.js';
import { Box } from '../../support/graphs.js';
import { checkText } from '../../support/text-and-tree.js';

const typeson = new Typeson().register([builtin, { Box }]);

const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));
const dates = (length) => listOf(length, (index) => ({ at: new Date(index) }));

test('documents have the documented form', (t) => {
  const shared = {};
  const documents = [
    [{ at: new Date(5), 'a.b': NaN }, '{"at":5,"a.b":"NaN","$types":{"at":"date","a~1b":"nan"}}'],
    [[new Date(5)], '{"$":[5],"$types":{"$":{"0":"date"}}}'],
    [{ $types: 1 }, '{"$":{"$types":1},"$types":true}'],
    [{ a: shared, b: shared }, '{"a":{},"b":"#a","$types":{"b":"#"}}'],
    [new Box(undefined), '{"v":0,"$types":{"":"Box","v":"undef"}}'],
    [
      Object.assign([], { 4e9: 1 }),
      '{"4000000000":1,"length":4000000001,"$types":{"":"arrayNonindexKeys"}}',
    ],
  ];
  for (const [value, text] of documents) t.is(typeson.stringify(value), text);
});

test('without types, a Typeson is JSON with references', (t) => {
  const bare = new Typeson();
  const values = [
    undefined,
    () => {},
    [, undefined, NaN, () => {}],
    { a: new Date(0), b: new Map(), c: Object('s'), d: new Box(1), toJSON: 1 },
    { a: { toJSON: (key) => [key] } },
  ];
  for (const value of values) t.is(bare.stringify(value), JSON.stringify(value));
  fails(t, () => bare.stringify({ a: [1n] }), 'UNSUPPORTED_VALUE', 'a.0', /Register the bigint/);
  fails(t, () => bare.stringify({ a: Object.assign([], { 4e9: 1 }) }), 'LIMIT_EXCEEDED', 'a');
});

test('what toJSON gives is typed, and nothing refers into what it hides', (t) => {
  const hidden = { at: new Date(1) };
  const value = { a: { hidden, toJSON: () => ({ shown: 1n }) }, b: hidden };
  t.deepEqual(typeson.parse(typeson.stringify(value)), { a: { shown: 1n }, b: hidden });
  const reserved = new (class {
    toJSON() {
      return { $types: 1 };
    }
  })();
  t.deepEqual(typeson.parse(typeson.stringify(reserved)), { $types: 1 });
});

test('a replacer sees the data alone', (t) => {
  const value = { at: new Date(5), name: 'x', secret: new Date(6), list: [new Date(7)] };
  const shout = (key, field) =>
    key === 'secret' || key === '0'
      ? undefined
      : typeof field === 'string'
        ? field.toUpperCase()
        : field;
  t.deepEqual(typeson.parse(typeson.stringify(value, shout)), {
    at: value.at,
    name: 'X',
    list: [null],
  });
  t.deepEqual(typeson.parse(typeson.stringify([value], ['at'], 1)), [{ at: value.at }]);
});

test('a reviver runs before the types', (t) => {
  t.deepEqual(
    typeson.parse('{"at":5,"$types":{"at":"date"}}', (_, value) => (value === 5 ? 6 : value)),
    { at: new Date(6) },
  );
});

test('htmlSafe leaves nothing that ends a script', (t) => {
  const value = { '</script>': new Set(['<!-- & \u2028\u2029 -->']) };
  const text = typeson.stringify(value, null, null, { htmlSafe: true });
  t.notRegex(text, /[<>&\u2028\u2029]/);
  t.deepEqual(typeson.parse(text), value);
});

test('each property is read once', (t) => {
  for (const options of [{}, { encapsulateObserver() {} }]) {
    let reads = 0;
    const counting = (holder, key) =>
      Object.defineProperty(holder, key, { enumerable: true, get: () => ({ read: ++reads }) });
    typeson.stringify(
      [counting({}, 'a'), counting([], 0), counting(new Box(), 'w'), counting(new Error(), 'code')],
      null,
      null,
      options,
    );
    t.is(reads, 4);
  }
});

test('no call changes its argument', (t) => {
  const freeze = (value) => (
    Object.values(value).forEach((child) => child && typeof child === 'object' && freeze(child)),
    Object.freeze(value)
  );
  const value = freeze({ a: [new Date(1)], b: new Box({ c: new Set([1n]) }) });
  const state = Object.freeze({});
  const tree = freeze(typeson.encapsulate(value, state, Object.freeze({})));
  const copy = typeson.revive(tree);
  t.deepEqual(copy, value);
  t.false(Object.isFrozen(copy.b.v));
});

test('a replacer may use the same Typeson', (t) => {
  const nested = new Typeson().register(builtin);
  nested.register({
    Box: [
      (value) => value instanceof Box,
      ({ v }) => nested.stringify(v),
      (text) => new Box(nested.parse(text)),
    ],
  });
  const value = {
    a: new Date(1),
    b: new Box({ c: new Box(Uint8Array.of(1)) }),
    d: Uint8Array.of(2),
  };
  t.deepEqual(nested.parse(nested.stringify(value)), value);
});

test('the root of a large document is written as JSON would', (t) => {
  const engine = new Typeson().register({ date: typeson.types.date });
  const named = new (class {
    toJSON(name) {
      return name;
    }
  })();
  const value = { 7: 1, skipped: undefined, method() {}, '"': named, list: dates(1100), last: {} };
  Object.defineProperty(value, '__proto__', { value: [1], enumerable: true });
  const text = engine.stringify(value);
  t.is(text, JSON.stringify(engine.encapsulate(value)));
  t.true(text.startsWith('{"7":1,"\\"":"\\"","list":[{"at":0},'));
  t.is(engine.stringify(value, null, 1), JSON.stringify(engine.encapsulate(value), null, 1));
  t.is(engine.stringify(value, ['7']), '{"7":1}');
  checkText({ $types: 1, list: value.list });
  fails(t, () => engine.stringify({ ...value, big: 1n }), 'UNSUPPORTED_VALUE', 'big');
});
