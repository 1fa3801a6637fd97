import test from 'ava';
import { everyday } from '../../../index.ts';
import { spyOnStep } from '../../support/spies.js';

function needsOrder(value) {
  const { codec, calls } = spyOnStep('revive', everyday);
  codec.parse(codec.stringify(value));
  return calls[0][0].needsOrder;
}

test('fast path: flat payloads, collections and references are revived without sorting', (t) => {
  const user = { at: new Date(5) };
  user.friends = new Set([user]);
  t.false(needsOrder({ user, byName: new Map([['a', user]]) }));
});

test('a reviver that may look at another typed value forces the sorting', (t) => {
  t.true(needsOrder(new Error('a', { cause: new Date(5) })));
});
