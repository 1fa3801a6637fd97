import { createRequire } from 'node:module';
import test from 'ava';
import { builtin, Typeson } from '../../index.ts';
import { proto } from '../../types/proto.ts';
import { theirs } from '../support/reference.js';

const theirProto = createRequire(import.meta.url)('typeson-registry/dist/types/proto.umd.cjs');

const ours = new Typeson().register([builtin, proto]);

const withKey = (object, value) =>
  Object.defineProperty(object, '__proto__', { value, enumerable: true });

class Row {
  at = new Date(5);
}

test('each side reads what the other writes, on either engine', (t) => {
  const sides = [
    ours,
    new theirs.Typeson().register([theirs.date, proto]),
    new theirs.Typeson().register([theirs.date, theirProto]),
  ];
  for (const writer of sides) {
    const text = writer.stringify({ row: withKey(new Row(), { admin: true }) });
    t.is(JSON.parse(text).$types.row, 'proto');
    for (const reader of sides) {
      const { row } = reader.parse(text);
      t.is(Object.getPrototypeOf(row), Object.prototype);
      t.deepEqual(Object.entries(row), [
        ['__proto__', { admin: true }],
        ['at', new Date(5)],
      ]);
    }
  }
});

test('a cycle closes on the copy', (t) => {
  const row = new Row();
  row.self = withKey(row, row);
  const copy = ours.parse(ours.stringify(row));
  t.true(copy.self === copy && copy['__proto__'] === copy);
});

test('a built-in object is left to its own type', (t) => {
  t.is(ours.parse(ours.stringify(withKey(new Map([[1, 2]]), 1))).get(1), 2);
});

test('a damaged payload is refused', (t) => {
  for (const v of [5, {}, { properties: [] }]) {
    t.throws(() => ours.revive({ v, $types: { v: 'proto' } }), { code: 'BAD_PAYLOAD' });
  }
});
