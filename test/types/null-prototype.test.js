import test from 'ava';
import { nullPrototype, parse, standard, stringify, Typeson } from '../../index.ts';
import { fails } from '../support/failures.js';
import { theirs } from '../support/reference.js';
import { documentOf } from '../support/web/documents.js';

const typeson = new Typeson().register([standard, nullPrototype]);
const bare = (fields) => Object.assign(Object.create(null), fields);
const trips = (value) => [
  typeson.parse(typeson.stringify(value)),
  typeson.revive(typeson.encapsulate(value)),
];

test('keeps objects without a prototype, with their cycles and any key', (t) => {
  const value = bare({ ['__proto__']: new Date(5), $types: 1, plain: {}, empty: bare() });
  value.self = value;
  value.map = new Map([[value, value.empty]]);
  for (const copy of trips(value)) {
    t.is(Object.getPrototypeOf(copy), null);
    t.deepEqual(Object.keys(copy), Object.keys(value));
    t.deepEqual(copy['__proto__'], new Date(5));
    t.is(copy.self, copy);
    t.is(copy.map.get(copy), copy.empty);
    t.is(Object.getPrototypeOf(copy.empty), null);
    t.is(Object.getPrototypeOf(copy.plain), Object.prototype);
  }
});

test('is whole when the reviver of an outer value sees it', (t) => {
  class Box {}
  const boxes = new Typeson().register([
    nullPrototype,
    { Box: [(value) => value instanceof Box, () => [bare({ a: 1 })], ([inner]) => inner.a] },
  ]);
  t.deepEqual(boxes.parse(boxes.stringify([new Box()])), [1]);
});

test('does not expose what a toJSON hides', (t) => {
  t.is(
    new Typeson().register(nullPrototype).stringify([bare({ hash: 1, toJSON: () => 'x' })]),
    '["x"]',
  );
});

test('is in no preset', (t) => {
  t.is(Object.getPrototypeOf(parse(stringify(bare()))), Object.prototype);
});

test("reads what typeson's engine writes with it", (t) => {
  const engine = new theirs.Typeson().register(nullPrototype);
  const { inner } = typeson.parse(engine.stringify({ inner: bare({ a: 1 }) }));
  t.is(Object.getPrototypeOf(inner), null);
  t.is(inner.a, 1);
});

test('refuses a payload that is no object', (t) => {
  for (const payload of ['ab', [1], null]) {
    fails(t, () => typeson.parse(documentOf('nullPrototype', payload)), 'BAD_PAYLOAD', 'v');
  }
});
