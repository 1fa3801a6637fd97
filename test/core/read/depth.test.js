import test from 'ava';
import { createCodec, parse, stringify } from '../../../index.ts';
import { nest } from '../../fixtures/deep-graphs.js';
import { argumentsOf } from '../../support/spies.js';

test('fast path: a text with fewer brackets than maxDepth is not measured', (t) => {
  const text = JSON.stringify([[1], [2], [3], 'x'.repeat(100)]);
  const isMeasured = (maxDepth) => {
    const codec = createCodec([], { maxDepth });
    return argumentsOf(Object, 'values', () => codec.parse(text)).length > 0;
  };
  t.false(isMeasured(4));
  t.true(isMeasured(3));
});

test('a document in segments is as deep as its value', (t) => {
  const text = stringify(nest(1500, (next) => [next], 0));
  t.true(text.includes('"#segments"'));
  t.is(parse(text, null, { maxDepth: 1500 }).flat(1499)[0], 0);
  t.throws(() => parse(text, null, { maxDepth: 1499 }), { code: 'LIMIT_EXCEEDED' });
});
