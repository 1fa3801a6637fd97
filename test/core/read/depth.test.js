import test from 'ava';
import { createCodec } from '../../../index.ts';
import { argumentsOf } from '../../support/spies.js';

test('fast path: a text with fewer brackets than maxDepth is not measured', (t) => {
  const text = JSON.stringify([[1], [2], [3], 'x'.repeat(100)]);
  const isMeasured = (maxDepth) => {
    const { parse } = createCodec([], { maxDepth });
    return argumentsOf(Object, 'values', () => parse(text)).length > 0;
  };
  t.false(isMeasured(4));
  t.true(isMeasured(3));
});
