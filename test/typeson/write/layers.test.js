import test from 'ava';
import * as typekeep from '../../../index.ts';
import { createTypesonWalk } from '../../../typeson/write/layers.ts';
import { SpecList } from '../../../typeson/spec-list.ts';
import { argumentsOf } from '../../support/spies.js';

function hasStateFlags(types, options = {}, stateObj = undefined) {
  const list = new SpecList();
  list.add(types, Infinity);
  const call = { engine: list.engine, options, asynchrony: 0 };
  return createTypesonWalk(call, 1, { form: 'text', stateObj }).has('stateFlags');
}

test('fast path: the state flags are kept only if something may use them', (t) => {
  const { builtin, sparseUndefined, standard, structuredCloning } = typekeep;
  for (const preset of [builtin, standard, structuredCloning]) t.false(hasStateFlags(preset));
  t.true(hasStateFlags([builtin, sparseUndefined]));
  t.true(hasStateFlags([builtin, { own: { test: () => false } }]));
  t.true(hasStateFlags(builtin, { iterateSymbols: true }));
  t.true(hasStateFlags(builtin, {}, {}));
});

test('the ready-made functions do not pass through the class', (t) => {
  const { parse, stringify, Typeson } = typekeep;
  const trip = () => t.deepEqual(parse(stringify([1n], null, 1, { cyclic: false })), [1n]);
  for (const method of ['register', 'stringify', 'parse']) {
    t.deepEqual(argumentsOf(Typeson.prototype, method, trip), []);
  }
});
