// A document whose specs all declare `matches` may be revived in any order. No reviver may notice.
import test from 'ava';
import { builtin, map, Typeson, TypesonPromise } from '../../../index.ts';
import { Box, reorder, reverseOrder } from '../../support/graphs.js';

const boxSpec = (hooks) => ({
  matches: ['Object'],
  test: (value) => value instanceof Box,
  replace: ({ v }) => v,
  revive: (v) => new Box(v),
  ...hooks,
});
const withBox = (hooks) => new Typeson().register([builtin, { Box: boxSpec(hooks) }]);

/** Reads the value's document in its own order and in the reverse. */
function readings(engine, value) {
  const text = engine.stringify(value);
  return [text, reorder(text, reverseOrder)].map((form) => engine.parse(form));
}

test('a reviver finds the collections in its payload, and behind its references, filled', (t) => {
  const engine = withBox({ revive: (v) => [...v.own].concat([...v.shared.set]) });
  const shared = { set: new Set([new Date(2)]) };
  const value = { a: shared, b: new Box({ own: new Set([1n]), shared }) };
  for (const { b } of readings(engine, value)) t.deepEqual(b, [1n, new Date(2)]);
});

test('a reference to a flat payload, or into it, leaves the payload as it is', (t) => {
  const engine = withBox({ revive: (v) => new Box({ ...v }) });
  const payload = { x: 1 };
  for (const { box, same } of readings(engine, { box: new Box(payload), same: payload })) {
    t.deepEqual([box, same], [new Box({ x: 1 }), { x: 1 }]);
  }
  const text =
    '{"a":{},"b":"#a","box":{"x":1},"x":"#box.x","$types":{"b":"#","box":"Box","x":"#"}}';
  const { a, b, box, x } = engine.parse(text);
  t.is(a, b);
  t.deepEqual([box, x], [new Box({ x: 1 }), 1]);
});

test('a collection waits for members that come later', async (t) => {
  const engine = withBox({ reviveAsync: (v) => TypesonPromise.resolve(new Box(v)) });
  const box = new Box(1);
  const text = engine.stringify({ map: new Map([[box, new Set([box])]]) });
  const [[first, set]] = (await engine.parseAsync(text)).map;
  t.deepEqual(first, box);
  t.true(set.has(first));
});

test('a spec that is derived from a collection may look inside the members', (t) => {
  const sizes = {
    ...map.map,
    matches: ['Map'],
    create: () => [],
    fill: (list, entries) => list.push(...entries.map(([, set]) => set.size)),
    revive: undefined,
  };
  const engine = new Typeson().register([builtin, { map: sizes }]);
  for (const { m } of readings(engine, { m: new Map([['k', new Set([1, 2])]]) }))
    t.deepEqual(m, [2]);
});

test('a collection whose hook was replaced is read by that hook', (t) => {
  const copy = Object.defineProperties({}, Object.getOwnPropertyDescriptors(map.map));
  copy.revive = Object.fromEntries;
  const engine = new Typeson().register({ map: copy });
  for (const { m } of readings(engine, { m: new Map([['a', 1]]) })) t.deepEqual(m, { a: 1 });
});
