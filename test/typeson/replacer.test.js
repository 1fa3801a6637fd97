import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { builtin, Typeson } from '../../index.ts';
import { values } from '../fixtures/values.js';
import { difference } from '../support/difference.js';
import { fails } from '../support/failures.js';
import { Box, forAll, graphMakers } from '../support/graphs.js';
import { applyToTree, everydayReplacers, shufflingReplacers } from '../support/replacers.js';

class Wrapper {
  constructor(content) {
    this.content = content;
  }
}

const typeson = new Typeson().register([
  builtin,
  {
    Box,
    Wrapper: [(value) => value instanceof Wrapper, ({ content }) => content, (c) => new Wrapper(c)],
  },
]);
const trip = (value, replacer, options) =>
  typeson.parse(typeson.stringify(value, replacer, null, options));
const same = (actual, expected, options) =>
  assert.equal(difference(actual, expected, options), undefined);
const allReplacers = { ...everydayReplacers, ...shufflingReplacers };

/** Gives functions that each make one tree anew. A leaf is made from a number that no other has. */
function treeMakers(leaves) {
  const key = fc.constantFrom('a', 'a', 'b', 'b', 'c', '', '1', '$types', '#', 'a.b', '__proto__');
  const { container } = fc.letrec((tie) => ({
    plan: fc.oneof({ maxDepth: 3 }, fc.constantFrom(...leaves), tie('container')),
    container: fc.oneof(
      fc.array(tie('plan'), { maxLength: 5 }),
      fc.record({ entries: fc.array(fc.tuple(key, tie('plan')), { maxLength: 5 }) }),
    ),
  }));
  return container.map((root) => {
    const make = () => {
      let count = 0;
      const build = (node) =>
        typeof node === 'function'
          ? node(++count)
          : Array.isArray(node)
            ? node.map(build)
            : Object.fromEntries(node.entries.map(([name, child]) => [name, build(child)]));
      return build(root);
    };
    return Object.assign(make, { [fc.toStringMethod]: () => fc.stringify(make()) });
  });
}

const PLAIN = [() => null, () => 0, (n) => n, (n) => `s${n}`, () => '#'];
const DISTINCT = [() => null, (n) => n, (n) => new Date(n), (n) => BigInt(n), () => NaN];
const ALIKE = [
  () => null,
  () => 0,
  () => undefined,
  () => 5,
  () => new Date(5),
  () => '5',
  () => 5n,
];

test('plain data gives the text of JSON.stringify, with the same calls', (t) => {
  const logged = (replacer, calls) =>
    Array.isArray(replacer)
      ? replacer
      : function (key, value) {
          calls.push(JSON.stringify([this, key, value]));
          return replacer.call(this, key, value);
        };
  const oddReplacers = [
    (key, value) => (key === 'a' ? Object(5) : key === 'b' ? new Date(0) : value),
    (key, value) => (key === 'a' ? { at: new Date(0), f() {}, n: NaN } : value),
    (key, value) => (key === 'a' ? new Box({ toJSON: (name) => name }) : value),
    (key, value) => (key === 'a' ? Symbol() : key === '1' ? Uint8Array.of(1) : value),
    (key, value) => (key === 'a' ? { toJSON: () => 1, x: 1 } : value),
    ['b', 1, Object('a'), 'b', null, 'toString'],
  ];
  const replacers = fc.constantFrom(...Object.values(allReplacers), ...oddReplacers);
  forAll(t, [treeMakers(PLAIN), replacers, fc.constantFrom(0, 2)], (make, replacer, space) => {
    const [ours, theirs] = [[], []];
    const expected = JSON.stringify({ c: make() }, logged(replacer, theirs), space);
    fc.pre(!/^\{\s*"\$types"|^\{.*\n {2}"\$types"/s.test(expected));
    assert.equal(typeson.stringify({ c: make() }, logged(replacer, ours), space), expected);
    assert.deepEqual(ours, theirs);
  });
});

for (const [name, replacer] of Object.entries(allReplacers)) {
  test(`${name}: each type stays with its value`, (t) => {
    const leaves = name in everydayReplacers ? [...DISTINCT, ...ALIKE] : DISTINCT;
    const holds = (make) =>
      assert.deepEqual(trip({ c: make() }, replacer), applyToTree({ c: make() }, replacer));
    forAll(t, [treeMakers(leaves)], holds, 150);
  });
}

for (const name of ['keep', 'copy lists', 'copy records', 'sort entries']) {
  test(`${name}: any graph comes back whole`, (t) => {
    const holds = (value) => same(trip(value, allReplacers[name]), value, { ignoreKeyOrder: true });
    forAll(t, [graphMakers()], (make) => holds(make()), 200);
    for (const { make } of values) holds(make());
  });
}

test('a deep copy by the replacer keeps the types', (t) => {
  const value = { list: [new Date(5), 5, new Map([[0, undefined]])], box: new Box(1n), n: 0 };
  for (const copy of [structuredClone, (data) => JSON.parse(JSON.stringify(data))]) {
    t.deepEqual(
      trip(value, (key, data) => (key === '' ? copy(data) : data)),
      value,
    );
  }
});

test('no type lands on the value that takes its path', (t) => {
  t.deepEqual(trip({ a: [null, new Date(5), 7] }, allReplacers['filter nulls']), {
    a: [new Date(5), 7],
  });
  const dropRootId = function (key, value) {
    return key === 'id' && '' in this ? undefined : value;
  };
  t.deepEqual(trip({ id: new Date(5), '': { id: 7 } }, dropRootId), { '': { id: 7 } });
  t.deepEqual(trip({ a: new Box(1) }, allReplacers.wrap), { a: { wrapped: new Box(1) } });
  t.deepEqual(trip({ b: new Set([1]) }, allReplacers['wrap a list']), { b: [null, new Set([1])] });
  const peekAndAdd = (_, row) => (row.id && !row.deleted ? { ...row, count: 0 } : row);
  t.deepEqual(trip({ id: 1, deleted: undefined }, peekAndAdd), {
    id: 1,
    deleted: undefined,
    count: 0,
  });
});

test('a value that comes from another object does not take the type of its new key', (t) => {
  const flatten = (key, value) => (key === '' ? { ...value, ...value.inner } : value);
  t.is(trip({ id: new Date(5), inner: { id: 7 } }, flatten).id, 7);
  t.is(trip({ id: 5n, inner: { id: '7' } }, flatten).id, '7');
});

test('an object with a tag of its own keeps its types', (t) => {
  const value = { [Symbol.toStringTag]: 'Row', at: new Date(5), id: 1n };
  for (const replacer of [(_, member) => member, ['at', 'id']])
    t.deepEqual(trip(value, replacer), { at: new Date(5), id: 1n });
  t.is(typeson.stringify(value), typeson.stringify({ at: value.at, id: 1n }));
});

test('an object whose first sight was dropped is written at its next', (t) => {
  for (const user of [
    { at: new Date(5) },
    new Box(1),
    new Set([1n]),
    new Date(5),
    Uint8Array.of(1),
  ]) {
    const { b, c, ...rest } = trip({ a: user, b: user, c: [user] }, allReplacers['drop a key']);
    t.deepEqual([b, rest], [user, {}]);
    t.is(c[0], b);
  }
  const user = { name: 'x' };
  t.deepEqual(trip({ owner: user, editor: user }, ['editor', 'name']), { editor: user });
  const nested = trip({ a: { user }, b: new Wrapper(user), c: user }, allReplacers['drop a key']);
  t.deepEqual(nested, { b: new Wrapper(user), c: user });
  t.is(nested.b.content, nested.c);
});

test('views keep their bytes when the one that held them is dropped', (t) => {
  const [first, other] = [Uint8Array.of(1, 2, 3), Uint8Array.of(9, 9, 9)];
  const value = { a: first, other, b: first.subarray(1), c: first.subarray(2) };
  const copy = trip(value, allReplacers['drop a key']);
  t.deepEqual(copy, { other, b: value.b, c: value.c });
  t.is(copy.b.buffer, copy.c.buffer);
});

test('one payload under two types keeps both apart', (t) => {
  const user = { name: 'x' };
  const list = [null, user, new Wrapper(user)];
  const copy = trip(list, allReplacers['filter nulls']);
  t.deepEqual(copy, list.slice(1));
  t.is(copy[1].content, copy[0]);
});

test('a shared object may be changed at one sight only', (t) => {
  const user = { id: 1, at: new Date(5) };
  const copy = trip({ a: user, b: user, c: user }, (key, value) =>
    key === 'a' ? { id: value.id } : value,
  );
  t.deepEqual(copy, { a: { id: 1 }, b: user, c: user });
  t.is(copy.b, copy.c);
});

test('an edited payload keeps its type while the type can read it', (t) => {
  const value = { at: new Date(5), set: new Set([1, null]), big: 5n, none: undefined, re: /a/ };
  const edit = (key, data) =>
    typeof data === 'number'
      ? data + 1
      : key === 'big'
        ? '***'
        : key === 'flags'
          ? undefined
          : data;
  t.deepEqual(trip(value, edit), {
    at: new Date(6),
    set: new Set([2, null]),
    big: '***',
    none: 1,
    re: { source: 'a' },
  });
  t.deepEqual(trip(value, allReplacers['filter nulls']).set, new Set([1]));
  t.deepEqual(
    trip(value, (key, data) => (key ? data : { at: data.at + 1 })),
    { at: new Date(6) },
  );
  const bytes = Uint8Array.of(1, 2);
  t.deepEqual(trip({ a: bytes, b: bytes.subarray(1) }, ['a', 'b']), { a: {}, b: {} });
});

test('equal payloads that cannot be told apart are refused', (t) => {
  const refuses = (list, name) =>
    fails(t, () => trip({ list }, allReplacers[name]), 'UNSUPPORTED_VALUE', 'list', /told apart/);
  refuses([0, undefined, 1], 'reverse');
  refuses([0, undefined], 'reverse in place');
  refuses([5, new Date(5)], 'every second');
  const addZero = (key, value) => (key === 'a' ? { value, count: 0 } : value);
  fails(t, () => trip({ a: undefined }, addZero), 'UNSUPPORTED_VALUE', 'a');
});

test('symbol keys keep their values, and go with their object', (t) => {
  const key = Symbol.for('k');
  const user = { [key]: new Date(5), x: 1 };
  const copy = trip({ a: user, b: user, [key]: [user] }, allReplacers['drop a key'], {
    iterateSymbols: true,
  });
  t.deepEqual(copy, { b: user, [key]: [user] });
  t.is(copy[key][0], copy.b);
});

test('a replacer sees a deep value as it is, and one without end is stopped', (t) => {
  let chain = { a: 1, at: new Date(5) };
  for (let level = 0; level < 600; level++) chain = { a: 1, next: chain };
  let link = trip(chain, allReplacers['drop a key']);
  while (link.next) link = link.next;
  t.deepEqual(link, { at: new Date(5) });
  t.throws(() => trip(1n, (_, value) => [value], { maxDepth: 50 }), { code: 'LIMIT_EXCEEDED' });
  const loop = [];
  loop.push(loop);
  t.throws(() => trip(1n, () => loop), { code: 'CYCLE' });
});

test('a look at a large shared object does not cost its size at each sight', (t) => {
  const dates = Object.fromEntries(
    Array.from({ length: 5000 }, (_, id) => [`k${id}`, new Date(id)]),
  );
  // If it did, this would take minutes.
  const copy = trip(Array(20000).fill(dates), (_, value) => (value.k1 === 2 ? null : value));
  t.deepEqual(copy[0], dates);
  t.is(copy.at(-1), copy[0]);
});

test("the caller's own objects stay as they are", (t) => {
  const constant = { count: 0 };
  const copy = trip({ a: 1, b: undefined }, (key, value) => (key === 'a' ? constant : value));
  t.deepEqual(copy, { a: constant, b: undefined });
  t.is(Object.getOwnPropertyDescriptor(constant, 'count').value, 0);
});
