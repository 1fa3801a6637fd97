import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { builtin, Typeson } from '../../index.ts';
import { values } from '../fixtures/values.js';
import { difference } from '../support/difference.js';
import { fails } from '../support/failures.js';
import { Box, forAll, graphMakers } from '../support/graphs.js';
import { applyToTree, replacers as allReplacers } from '../support/replacers.js';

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
const ZEROS = [() => 0, () => undefined, () => 1, () => -0, () => new Date(0)];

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
    const holds = (make) =>
      assert.deepEqual(trip({ c: make() }, replacer), applyToTree({ c: make() }, replacer));
    for (const leaves of [[...DISTINCT, ...ALIKE], ALIKE, ZEROS])
      forAll(t, [treeMakers(leaves)], holds, 100);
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

test('equal payloads of different types keep their own, wherever they go', (t) => {
  const list = (members, name) => trip({ members }, allReplacers[name]).members;
  t.deepEqual(list([0, undefined, 1], 'reverse'), [1, undefined, 0]);
  t.deepEqual(list([0, undefined], 'reverse in place'), [undefined, 0]);
  t.deepEqual(list([5, new Date(5)], 'every second'), [new Date(5)]);
  t.deepEqual(list([0, 1, undefined], 'truncate'), [0, 1]);
  const addZero = (key, value) => (key === 'a' ? { value, count: 0 } : value);
  t.deepEqual(trip({ a: undefined }, addZero), { a: { value: undefined, count: 0 } });
  t.deepEqual(trip({ retryCount: 0, deletedAt: undefined }, allReplacers['sort and rename']), {
    deletedAt_: undefined,
    retryCount_: 0,
  });
});

const atRoot = (change) => (key, value) => (key === '' ? change(value) : value);

test('a replacer may look at the payloads that it moves', (t) => {
  const gives = (value, change, expected) => t.deepEqual(trip(value, atRoot(change)), expected);
  const at = new Date(5);
  gives([5, 1, at, 9], (list) => [...list].sort((a, b) => b - a), [9, 5, at, 1]);
  gives([at, 1, 5, 9], (list) => [...list].sort((a, b) => b - a), [9, at, 5, 1]);
  gives([0, 1, undefined], (list) => [...list].sort((a, b) => b - a), [1, 0, undefined]);
  gives([null, 0, undefined], (list) => list.filter((item) => item === 0), [0, undefined]);
  gives([1, 5, at], (list) => list.filter((item) => item === 5), [5, at]);
  gives([0, undefined, at], (list) => list.filter(Boolean), [at]);
  gives(['a', 'a', undefined], (list) => [...new Set(list)], ['a', undefined]);
  gives({ n: 0, gone: undefined }, (row) => ({ ...row, less: -row.n }), {
    n: 0,
    gone: undefined,
    less: 0,
  });
  gives({ id: 1n, name: 'x' }, ({ name }) => ({ name, version: '1' }), { name: 'x', version: '1' });
  gives({ gone: undefined }, () => ({ count: 0 }), { count: 0 });
  gives({ limit: undefined, own: { limit: 0 } }, ({ own, ...rest }) => ({ ...rest, ...own }), {
    limit: 0,
  });
  gives([at, 1], (list) => [7, ...list.slice(0, 1)], [7, at]);
  const round = (_, value) => (typeof value === 'number' ? Math.round(value) : value);
  t.deepEqual(trip({ n: -0.2, m: 0.2, gone: undefined }, round), { n: 0, m: 0, gone: undefined });
});

test('a payload that is moved and then edited keeps its type', (t) => {
  const replacer = (key, value) => (key === '' ? { when: value.at } : value + 1);
  t.deepEqual(trip({ at: new Date(5) }, replacer), { when: new Date(6) });
});

test('a payload that is kept from one call to the next keeps its type', (t) => {
  for (const at of [new Date(5), new Date(1.7e12)]) {
    let kept;
    const carry = (key, value) =>
      key === 'at' ? void (kept = value) : key === 'row' ? { ...value, kept } : value;
    t.deepEqual(trip({ at, row: { id: 1 } }, carry), { row: { id: 1, kept: at } });
  }
});

test('a copy of an instance does not take the class of a sibling', (t) => {
  const copyAll = (change) => atRoot((list) => change(list).map((row) => ({ ...row })));
  t.deepEqual(
    trip(
      [new Box(1), { v: 2 }],
      copyAll((list) => list),
    ),
    [new Box(1), { v: 2 }],
  );
  t.deepEqual(
    trip(
      [new Box(1), { v: 2 }],
      copyAll((list) => list.slice(0, 1)),
    ),
    [new Box(1)],
  );
  t.deepEqual(
    trip(
      [new Box(1), { v: 2 }],
      copyAll((list) => list.slice(1)),
    ),
    [{ v: 2 }],
  );
  t.deepEqual(
    trip(
      [new Box(1), { v: 2 }],
      copyAll((list) => list.toReversed()),
    )[0],
    { v: 2 },
  );
});

test('what neither trial can tell is refused', (t) => {
  let isFirst = true;
  const once = atRoot((row) => (isFirst ? ((isFirst = false), { c: row.b, d: row.a }) : row));
  fails(t, () => trip({ a: '1', b: 1n }, once), 'UNSUPPORTED_VALUE', 'c', /told apart/);
});

/** A replacer that a trial cannot repeat. */
function atFirstCall(change) {
  let isDone = false;
  return (_, value) => (isDone ? value : ((isDone = true), change(value)));
}

test('a constant in a wrapper takes no type from the wrapped value', (t) => {
  const wrappers = [
    (data) => ({ data, version: 0 }),
    (data) => ({ body: { data }, version: 0 }),
    (data) => ({ data, meta: { gone: 0 } }),
    (data) => ({ data: { ...data }, version: 0 }),
  ];
  for (const row of [{ gone: undefined }, { retries: 0, gone: undefined, id: 1n, code: '1' }]) {
    for (const wrap of wrappers) {
      t.deepEqual(trip(row, atFirstCall(wrap)), wrap(row));
      t.deepEqual(trip(row, atRoot(wrap)), wrap(row));
    }
  }
  const row = { version: undefined, id: 1n };
  const withId = (data) => ({ data, version: 0, id: data.id });
  t.deepEqual(trip(row, atRoot(withId)), withId(row));
  const withZero = (data) => ({ data, at: 0, gone: 0 });
  const dated = { at: new Date(5), gone: undefined, id: 1 };
  t.deepEqual(trip(dated, atRoot(withZero)), withZero(dated));
  t.deepEqual(trip(dated, atFirstCall(withZero)), withZero(dated));
  const afterZero = (list) => [0, list];
  t.deepEqual(trip([undefined, 1n], atFirstCall(afterZero)), [0, [undefined, 1n]]);
});

test('a replacer with state may rename, cut or reverse short payloads', (t) => {
  const swap = ({ a, b }) => ({ c: b, d: a });
  const changes = [
    [{ a: 0, b: undefined }, swap],
    [{ a: 0, b: undefined }, ({ a, b }) => ({ a: b, b: a })],
    [[undefined, 0, undefined, 0], (list) => list.slice(0, 3)],
    [[0, undefined, 0, undefined], (list) => list.slice(1)],
    [[undefined, 0, undefined, 0], (list) => list.slice(1)],
    [[0, undefined], (list) => list.toReversed()],
    [[1, undefined], (list) => list.toReversed()],
    [[new Date(1), undefined], (list) => list.toReversed()],
    [[1n, null], (list) => list.toReversed()],
    [[1n, '1', undefined], (list) => list.slice(1)],
    [[1n, undefined, 2n], (list) => ({ page: list.slice(0, 2) })],
  ];
  for (const [value, change] of changes)
    t.deepEqual(trip(value, atFirstCall(change)), change(value));
});

test('the sign that marks undefined does not show in what is worked out from it', (t) => {
  const row = { paid: 0, count: undefined };
  const withText = (key, it) => (key ? it : { ...it, text: it.count.toLocaleString('en') });
  t.deepEqual(trip(row, withText), { ...row, text: '0' });
  const withTotal = atRoot((it) => ({ ...it, total: it.count * 3 }));
  t.deepEqual(trip({ count: undefined }, withTotal), { count: undefined, total: 0 });
});

test('a replacer with state writes what its first run gives', (t) => {
  let count = 0;
  const number = (_, row) => (row?.name ? { ...row, number: count++ } : row);
  const rows = ['a', 'b'].map((name) => ({ name, retries: 0, gone: undefined }));
  t.deepEqual(
    trip(rows, number),
    rows.map((row, index) => ({ ...row, number: index })),
  );
  let isFirst = true;
  const once = (_, row) => (isFirst ? ((isFirst = false), { ...row, count: 0 }) : row);
  t.deepEqual(trip(rows[0], once), { ...rows[0], count: 0 });
});

test('a replacer that moves no short payload is asked once about each member', (t) => {
  const row = () => ({ retries: 0, gone: undefined, at: new Date(1.7e12), pw: 'x', b: [1n] });
  const changes = [
    allReplacers.keep,
    (key, value) => (key === 'pw' ? undefined : value),
    (key, value) => (key === 'pw' ? '***' : value),
    (key, value) => (value?.pw ? { ...value, version: 1, since: value.at } : value),
  ];
  for (const change of changes) {
    const [ours, theirs] = [[], []];
    const logTo = (calls) => (key, value) => (
      calls.push([key, typeof value === 'object' || value]),
      change(key, value)
    );
    trip([row(), row()], logTo(ours));
    const payloads = { ...row(), gone: 0, at: 1.7e12, b: ['1'] };
    JSON.stringify([payloads, payloads], logTo(theirs));
    t.deepEqual(ours, theirs);
  }
});

test('what a replacer throws passes through, from its only call', (t) => {
  const error = new RangeError('mine');
  let throws = 0;
  const replacer = (key, value) => {
    if (key === 'b' && ++throws) throw error;
    return value;
  };
  t.throws(() => trip({ a: 1n, b: 2 }, replacer), { is: error });
  t.is(throws, 1);
});

test('a change to members that are written already does not count, as in JSON', (t) => {
  function late(key, value) {
    if (key === 'b') delete this.a;
    return key === 'c' ? [value] : key === 'pw' ? undefined : value;
  }
  t.deepEqual(trip({ a: 1n, pw: 'x', b: 2, c: 3 }, late), { a: 1n, b: 2, c: [3] });
});

test('a guard against cycles loses nothing', (t) => {
  for (const answer of [undefined, '[Circular]']) {
    const guard = (seen) => (_, value) => {
      if (typeof value !== 'object' || value === null) return value;
      return seen.has(value) ? answer : (seen.add(value), value);
    };
    const holds = (value) => same(trip(value, guard(new WeakSet())), value);
    forAll(t, [graphMakers()], (make) => holds(make()), 200);
    const large = Array(100).fill(1);
    holds({ a: large, b: large });
  }
});

test('links back to an edited object lead to the edit', (t) => {
  const root = { name: 'x', children: [{ at: new Date(5) }] };
  root.children[0].parent = root.self = root;
  for (const change of [
    (row) => ({ ...row, version: 1 }),
    (row) => ({ ...row, version: 1, children: row.children.map((child) => ({ ...child })) }),
  ]) {
    const copy = trip(root, atRoot(change));
    t.is(copy.version, 1);
    t.is(copy.self, copy);
    t.is(copy.children[0].parent, copy);
  }
  const { data } = trip(
    root,
    atRoot((row) => ({ name: row.name, data: row })),
  );
  same(data, root);
  const toName = (key, value) => (key === 'parent' ? { name: value.name } : value);
  t.deepEqual(trip(root, toName).children[0].parent, { name: 'x' });
});

test('a later occurrence of a shared object can be dropped, shortened or changed in place', (t) => {
  const user = { id: 1n, pw: 'x' };
  const editorAfter = (change) =>
    trip({ owner: user, editor: user }, (key, value) => (key === 'editor' ? change(value) : value));
  t.deepEqual(
    editorAfter(() => undefined),
    { owner: user },
  );
  t.deepEqual(
    editorAfter(({ id }) => id),
    { owner: user, editor: 1n },
  );
  t.deepEqual(
    editorAfter((row) => (delete row.pw, row)),
    { owner: user, editor: { id: 1n } },
  );
  const box = new Box(1);
  const copy = trip({ x: box, a: box }, allReplacers.wrap);
  t.is(copy.a.wrapped, copy.x);
});

test('fast path: to drop or redact keeps the places of the walk, and gives what the full pass gives', (t) => {
  // A symbol key takes the full pass, and the root's own is not seen by `difference`.
  const viaFullPass = (value, replacer) =>
    trip({ value, [Symbol.for('k')]: 1 }, replacer, { iterateSymbols: true }).value;
  const replacers = ['drop a key', 'drop an element', 'drop nulls', 'redact'].map(
    (name) => allReplacers[name],
  );
  const outcomeOf = (run) => {
    try {
      return run();
    } catch (error) {
      return error.code;
    }
  };
  forAll(
    t,
    [graphMakers(), fc.constantFrom(...replacers, ['value', 'b', 'a', 'length'])],
    (make, replacer) => {
      const value = make();
      same(
        outcomeOf(() => trip({ value }, replacer).value),
        outcomeOf(() => viaFullPass(value, replacer)),
      );
    },
    500,
  );

  const stackOf = (options) => {
    let stack;
    trip(
      { at: new Date(5), [Symbol.for('k')]: 1 },
      (_, value) => (({ stack } = new Error()), value),
      options,
    );
    return stack;
  };
  t.regex(stackOf(), /quick-pass/);
  t.notRegex(stackOf({ iterateSymbols: true }), /quick-pass/);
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
