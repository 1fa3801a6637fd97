import test from 'ava';
import { builtin, createCodec, Typeson } from '../../index.ts';
import { values } from '../fixtures/values.js';
import { difference } from '../support/difference.js';

const typeson = new Typeson().register(builtin);
const observed = new Typeson({ encapsulateObserver() {} }).register(builtin);
const codec = createCodec(builtin);

const routes = {
  text: (value) => typeson.parse(typeson.stringify(value)),
  indented: (value) => typeson.parse(typeson.stringify(value, null, '\t')),
  tree: (value) => typeson.revive(typeson.encapsulate(value)),
  'tree as JSON': (value) => typeson.parse(JSON.stringify(typeson.encapsulate(value))),
  async: async (value) => typeson.parseAsync(await typeson.stringifyAsync(value)),
  observed: (value) => observed.parse(observed.stringify(value)),
  htmlSafe: (value) => typeson.parse(typeson.stringify(value, null, null, { htmlSafe: true })),
  codec: (value) => codec.parse(codec.stringify(value)),
  'codec, async': async (value) => codec.parseAsync(await codec.stringifyAsync(value)),
  'codec, tree': (value) => codec.deserialize(JSON.parse(JSON.stringify(codec.serialize(value)))),
};

for (const { name, make } of values) {
  test(`keeps ${name}`, async (t) => {
    const value = make();
    for (const [route, trip] of Object.entries(routes)) {
      t.is(difference(await trip(value), value), undefined, route);
    }
    t.is(codec.stringify(value), typeson.stringify(value));
  });
}

test('the comparison tells apart what a careless one would not', (t) => {
  const shared = {};
  const pairs = [
    [
      [{}, {}],
      [shared, shared],
    ],
    [
      [shared, shared],
      [{}, {}],
    ],
    [[undefined], [,]],
    [0, -0],
    [
      { a: 1, b: 1 },
      { b: 1, a: 1 },
    ],
    [new Map([[1, 2]]), new Map([[1, 3]])],
    [Uint8Array.of(1), Uint8Array.of(2)],
  ];
  for (const [left, right] of pairs) t.truthy(difference(left, right));
});
