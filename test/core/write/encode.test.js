import test from 'ava';
import { everyday } from '../../../index.ts';
import { spyOnStep } from '../../support/spies.js';

test('fast path: plain objects and arrays are copied without meeting any type', (t) => {
  const { codec, calls } = spyOnStep('encode', everyday);
  const at = new Date(5);
  codec.stringify({ rows: [{ id: 1, tags: ['a'], at }] });
  t.deepEqual(
    calls.map(([, , value]) => value),
    [at],
  );
});

test('a type for plain data turns that fast path off', (t) => {
  const point = { testPlainObjects: true, test: (value) => 'x' in value, replace: ({ x }) => x };
  const { codec, calls } = spyOnStep('encode', { point });
  t.is(codec.stringify({ a: { x: 1 } }), '{"a":1}');
  t.is(calls.length, 2);
});
