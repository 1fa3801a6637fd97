import test from 'ava';
import { deserialize } from '../../index.ts';
import { nest } from '../fixtures/deep-graphs.js';
import { fails } from '../support/failures.js';

// A tree with an empty table has no sharing, so each occurrence of an object is copied.
test('a tree without sharing may repeat an object, but not without bound', (t) => {
  const doubling = (levels) => ({ top: nest(levels, (next) => [next, next], []), $types: {} });
  const { top } = deserialize(doubling(3));
  t.deepEqual(top, doubling(3).top);
  t.not(top[0], top[1]);
  fails(t, () => deserialize(doubling(40)), 'BAD_DOCUMENT', '', /over and over/);
});

test('a Set and a Map cannot be made from one payload', (t) => {
  const payload = [[1, 2]];
  const tree = { a: payload, b: payload, $types: { a: 'set', b: 'map' } };
  fails(t, () => deserialize(tree), 'BAD_REFERENCE', 'b', /never shared/);
});
