import test from 'ava';
import { createCodec, everyday } from '../../../index.ts';
import { argumentsOf, dates } from '../../support/spies.js';

const codec = createCodec(everyday);
const parsesTable = (text) =>
  argumentsOf(JSON, 'parse', () => codec.parse(text)).some((part) => part.includes('$types'));

for (const [form, value] of Object.entries({ object: { rows: dates(50) }, list: dates(50) })) {
  test(`fast path: the table of a root ${form} is read without JSON.parse`, (t) => {
    t.false(parsesTable(codec.stringify(value)));
    t.true(parsesTable(codec.stringify(value, null, 1)));
    t.deepEqual(codec.parse(codec.stringify(value)), value);
  });
}

test('fast path: the code units of a long table are copied in one call', (t) => {
  const text = codec.stringify(dates(50));
  t.is(argumentsOf(TextEncoder.prototype, 'encodeInto', () => codec.parse(text)).length, 1);
});
