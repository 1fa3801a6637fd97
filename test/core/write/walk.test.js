import test from 'ava';
import { builtin, Typeson } from '../../../index.ts';
import { deepGraphs, nest } from '../../fixtures/deep-graphs.js';
import { difference } from '../../support/difference.js';
import { fails } from '../../support/failures.js';
import { Box, jsonbOrder, reorder } from '../../support/graphs.js';
import { theirs } from '../../support/reference.js';

const typeson = new Typeson().register([builtin, { Box }]);
const trip = (value, engine = typeson) => engine.parse(engine.stringify(value));
const withSpec = (spec) => new Typeson().register([builtin, { spec }]);
const isBox = (value) => value instanceof Box;

for (const { name, count, make } of deepGraphs) {
  test(`${count} ${name} come back, in text that grows with the data`, (t) => {
    const value = make(count);
    const text = typeson.stringify(value);
    t.is(difference(typeson.parse(text), value), undefined);
    const growth = text.length / typeson.stringify(make(count / 10)).length;
    t.true(growth > 9 && growth < 13, `grew ${growth} times`);
  });
}

test('typeson reads 500 levels, and clearly refuses the deep form', (t) => {
  const reference = new theirs.Typeson().register(theirs.builtin);
  const plain = nest(500, (a) => ({ a }));
  t.is(typeson.stringify(plain), JSON.stringify(plain));
  for (const value of [
    nest(500, (a) => ({ a }), new Date(0)),
    nest(260, (a) => new Map([[1, a]])),
  ]) {
    t.is(difference(reference.parse(typeson.stringify(value)), value), undefined);
  }
  t.throws(() => reference.parse(typeson.stringify({ plain })), { message: /#segments/ });
});

test('500 nested Maps and errors fit on the stack of JSON.stringify, with a replacer too', (t) => {
  for (const wrap of [
    (a) => new Map([[1, a]]),
    (a) => Object.assign(new Error('m'), { a, stack: '' }),
  ]) {
    const value = nest(500, wrap);
    t.is(difference(typeson.parse(typeson.stringify(value, (_, same) => same)), value), undefined);
  }
});

test('deep chains of specs that have only revive come back, reordered too', (t) => {
  const value = nest(20_000, (v) => new Box(v));
  for (const spec of [
    [isBox, ({ v }) => ({ v }), ({ v }) => new Box(v)],
    [isBox, ({ v }) => v, (v) => new Box(v)],
  ]) {
    const engine = withSpec(spec);
    t.is(difference(engine.parse(reorder(engine.stringify(value), jsonbOrder)), value), undefined);
  }
});

test('a long ring of specs that have only revive is repaired', (t) => {
  const last = new Box();
  const value = (last.v = nest(20_000, (v) => new Box(v), last));
  t.is(
    difference(trip(value, withSpec([isBox, ({ v }) => ({ v }), ({ v }) => new Box(v)])), value),
    undefined,
  );
});

test('a class keeps its cycles and each level its type', (t) => {
  const box = new Box();
  box.v = new Box(box);
  for (const value of [box, new Box(new Map([['k', new Box(1n)]]))])
    t.is(difference(trip(value), value), undefined);
});

test('a cycle that cannot be repaired is an error', (t) => {
  const box = new Box();
  box.v = box;
  const revivers = {
    hides: ({ v }) => ({ get: () => v }),
    reads: ({ v }) => new Box({ ...v }),
    freezes: ({ v }) => Object.freeze(new Box(v)),
    unwraps: ({ v }) => v,
  };
  for (const revive of Object.values(revivers)) {
    fails(
      t,
      () => trip({ box }, withSpec([isBox, ({ v }) => ({ v }), revive])),
      'CYCLE',
      'box',
      /create and fill/,
    );
  }
});

test('a reviver sees final values behind a reference to an ancestor', (t) => {
  const root = { box: new Box(), later: new Map([[1, new Date(5)]]) };
  root.box.v = root;
  const engine = withSpec([isBox, ({ v }) => ({ v }), ({ v }) => v.later.get(1).getTime()]);
  t.is(trip(root, engine).box, 5);
});

test('a replacer may return one scratch object each time', (t) => {
  const scratch = {};
  const engine = withSpec([isBox, ({ v }) => Object.assign(scratch, { v }), ({ v }) => new Box(v)]);
  t.deepEqual(trip([new Box(1), new Box(2)], engine), [new Box(1), new Box(2)]);
});

test('a value that a replacer drops is dropped at each sight', (t) => {
  const box = new Box();
  t.deepEqual(trip({ a: box, b: box, c: 1 }, withSpec([isBox, () => undefined])), { c: 1 });
});

test('cyclic: false copies shared objects and refuses cycles', (t) => {
  const engine = new Typeson({ cyclic: false }).register(builtin);
  const bytes = Uint8Array.of(1, 2);
  const shared = { bytes };
  const [first, second] = trip([shared, shared], engine);
  t.deepEqual([first, second], [shared, shared]);
  t.not(first, second);
  const ring = { wide: Array.from({ length: 1000 }, () => ({})) };
  ring.next = new Map([[1, [ring]]]);
  t.throws(() => engine.stringify({ ring }), { code: 'CYCLE' });
  t.is(
    difference(typeson.parse(engine.stringify(ring, null, null, { cyclic: true })), ring),
    undefined,
  );
});

test('maxDepth binds the writer and the reader alike', (t) => {
  for (const [levels, wrap] of [
    [20, (a) => [a, NaN]],
    [20, (a) => ({ a, b: NaN })],
    [2000, (a) => ({ a })],
  ]) {
    const value = nest(levels, wrap);
    const text = typeson.stringify(value, null, null, { maxDepth: levels });
    t.is(difference(typeson.parse(text, null, { maxDepth: levels }), value), undefined);
    const lower = { maxDepth: levels - 1 };
    t.throws(() => typeson.stringify(value, null, null, lower), { code: 'LIMIT_EXCEEDED' });
    t.throws(() => typeson.parse(text, null, lower), { code: 'LIMIT_EXCEEDED' });
    t.throws(() => typeson.revive(JSON.parse(text), lower), { code: 'LIMIT_EXCEEDED' });
  }
  t.throws(() => withSpec([isBox, () => new Box(), () => 1]).stringify(new Box()), {
    code: 'LIMIT_EXCEEDED',
  });
  fails(t, () => typeson.stringify(1, null, null, { maxDepth: NaN }), 'BAD_OPTION');
  t.throws(() => typeson.parse('[[[]]]', null, { maxDepth: 2 }), { code: 'LIMIT_EXCEEDED' });
});

test('a reviver on a cycle finds the Maps and instances that it can reach filled', (t) => {
  const box = new Box(new Map([['a', 1]]));
  box.v.set('box', box);
  const copying = withSpec([isBox, ({ v }) => ({ v }), ({ v }) => new Box(new Map(v))]);
  const copy = trip({ map: box.v, box }, copying).box;
  t.deepEqual([...copy.v.keys()], ['a', 'box']);
  t.is(copy.v.get('box'), copy);

  class Parent {
    depth = 1;
    child = new Box({ parent: this });
  }
  const reading = withSpec([isBox, ({ v }) => ({ v }), ({ v }) => [v.parent.depth + 1]]);
  t.deepEqual(trip(new Parent(), reading.register({ Parent })).child, [2]);
});

test('a reviver can use the children that point back to it', (t) => {
  const root = new Box({ children: new Set() });
  root.v.children.add(new Box({ parent: root, children: new Set() }));
  const revive = ({ v }) => new Box({ ...v, count: [...v.children].filter(isBox).length });
  const copy = trip(root, withSpec([isBox, ({ v }) => ({ v }), revive]));
  t.is(copy.v.count, 1);
  t.is([...copy.v.children][0].v.parent, copy);
});

test('a replacer that returns its argument has the fields written', async (t) => {
  const box = Object.assign(new Box(1n), { root: null });
  box.root = box;
  const revive = (fields) => Object.assign(new Box(), fields);
  const engine = withSpec({
    test: isBox,
    replace: (same) => same,
    replaceAsync: async (same) => same,
    revive,
  });
  t.is(difference(trip(box, engine), box), undefined);
  t.is(difference(engine.parse(await engine.stringifyAsync(box)), box), undefined);
});

test('cyclic: false tells sharing from cycles, through Maps and async types too', async (t) => {
  const engine = withSpec({ test: isBox, replaceAsync: async ({ v }) => [v, v] });
  const options = { cyclic: false };
  const shared = { n: 1 };
  const value = { users: [{ team: shared }], index: { byId: new Map([[1, shared]]) } };
  t.deepEqual(engine.parse(engine.stringify(value, null, null, options)), value);
  const [map, box] = [new Map(), new Box()];
  map.set('me', map);
  box.v = box;
  fails(t, () => engine.stringify(map, null, null, options), 'CYCLE', '0.1');
  await t.throwsAsync(engine.stringifyAsync(box, null, null, options), { code: 'CYCLE' });
});

test('a vast path can be named in an error', (t) => {
  const error = t.throws(() =>
    withSpec({ test: isBox, replaceAsync() {} }).stringify(
      nest(100_000, (a) => ({ a }), new Box()),
    ),
  );
  t.is(error.path.length, 199_999);
  t.true(error.message.length < 400);
});

test('a tree may hold an object twice, but not a billion times', (t) => {
  const doubled = (times) => (times ? Array(2).fill(doubled(times - 1)) : [1]);
  t.deepEqual(typeson.revive({ a: doubled(3), $types: {} }), { a: doubled(3) });
  fails(t, () => typeson.revive({ a: doubled(30), $types: {} }), 'BAD_DOCUMENT', '');
});

test('a tree that contains itself is refused', (t) => {
  const tree = { a: { b: [] }, $types: {} };
  tree.a.b.push(tree.a);
  fails(t, () => typeson.revive(tree), 'CYCLE', '');
});

test("a dropped value leaves no entry that could be taken for another's", (t) => {
  const engine = withSpec([isBox, () => undefined, () => new Box()]);
  t.is(engine.stringify({ a: new Box(), '': { a: 5 } }), '{"":{"a":5}}');
});
