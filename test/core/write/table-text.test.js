import test from 'ava';
import { createCodec, everyday } from '../../../index.ts';
import { argumentsOf, dates, spyOnStep } from '../../support/spies.js';

const hasTable = (value) => Object(value).$types !== undefined;

test('fast path: the table is written as text, and each ending is made once', (t) => {
  const codec = createCodec(everyday);
  const value = { rows: dates(50) };
  const given = argumentsOf(JSON, 'stringify', () => codec.stringify(value));
  t.false(given.some(hasTable));
  t.is(given.filter((argument) => argument === 'date').length, 1);
  t.is(codec.stringify(value), JSON.stringify(codec.serialize(value)));
});

test('a path that needs an escape sends the table through JSON.stringify', (t) => {
  const codec = createCodec(everyday);
  const value = { rows: { 'a"b': new Date(5) } };
  t.true(argumentsOf(JSON, 'stringify', () => codec.stringify(value)).some(hasTable));
  t.deepEqual(codec.parse(codec.stringify(value)), value);
});

test('indexes below and above those that are cached give the text of the tree', (t) => {
  const codec = createCodec(everyday);
  const list = Array.from({ length: 300 }, (_, index) => (index % 3 ? new Date(index) : 1n));
  const value = { list, keyed: { ...list, '-1': new Date(0) } };
  t.is(codec.stringify(value), JSON.stringify(codec.serialize(value)));
});

test('fast path: a large root is written member by member', (t) => {
  const { codec, calls } = spyOnStep('stringify', everyday);
  codec.stringify({ a: dates(600), b: dates(600) });
  t.deepEqual(
    calls.map(([, data]) => data.length),
    [600, 600],
  );
});
