import test from 'ava';
import { watchPrototypes } from '../prototypes.js';
import { caseText } from './cases.js';
import { judge } from './properties.js';

const SEED = 1;
const CASES = 1500;

test('a damaged stream settles every part, with a value or a clear error', async (t) => {
  const changedPrototype = watchPrototypes();
  const labels = new Set();
  for (let number = 0; number < CASES; number++) {
    const text = caseText(SEED, number);
    const { label, fault } = await judge(text);
    if (fault) t.fail(`Case ${number}: ${fault}\n${text}`);
    labels.add(label);
  }
  t.is(changedPrototype(), undefined);
  // Mutations that all failed alike, or never, would show nothing.
  for (const label of ['value', 'SyntaxError', 'BAD_DOCUMENT', 'BAD_PAYLOAD', 'LIMIT_EXCEEDED']) {
    t.true(labels.has(label), label);
  }
});
