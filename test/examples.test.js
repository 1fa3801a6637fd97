import test from 'ava';
import { runExample } from './support/run-example.js';

test('post-message.js', async (t) => {
  t.is(
    await runExample('post-message.js'),
    'Bytes left with the sender: 0 Brightest pixel: 250 ' +
      'RangeError: page 1 is overexposed, with the fields code',
  );
});

test('streams.js', async (t) => {
  const start = '{ id: 1n, at: 1970-01-01T00:00:00.000Z } undefined';
  t.is(
    await runExample('streams.js'),
    `${start} Map(1) { 'note' => Blob { size: 5, type: '' } } ${start} SyntaxError in line 3`,
  );
});

test('replicator.js', async (t) => {
  t.is(
    await runExample('replicator.js'),
    "{ price: Money { cents: 250 }, tags: Set(1) { 'tea' } } " +
      '{"price":250,"tags":["tea"],"$types":{"price":"Money","tags":"set"}}',
  );
});
