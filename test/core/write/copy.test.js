import test from 'ava';
import { everyday } from '../../../index.ts';
import { spyOnStep } from '../../support/spies.js';

const mapOf = (length) => new Map(Array.from({ length }, (_, index) => [index, `${index}`]));

test('fast path: primitives, and most entries of a Map that hold only those, get no visit', (t) => {
  const { codec, calls } = spyOnStep('visit', everyday);
  const value = [1, 'a', null, mapOf(1), mapOf(100)];
  t.deepEqual(codec.parse(codec.stringify(value)), value);
  // The root, both Maps, and the one entry that reaches a new depth.
  t.is(calls.length, 4);
});

test('fast path: a fresh payload is neither copied nor remembered', (t) => {
  const entered = spyOnStep('enter', everyday);
  const tree = entered.codec.serialize({ members: new Set([1]) });
  t.is(tree.members, entered.calls[0][2]);

  const remembered = spyOnStep('referIfSeen', everyday);
  const map = new Map([[1, new Date(5)]]);
  remembered.codec.stringify(map);
  t.deepEqual(
    remembered.calls.map(([, , value]) => value),
    [map, new Date(5)],
  );
});
