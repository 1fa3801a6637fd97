import test from 'ava';
import { caseText } from './cases.js';
import { grownCase } from './costs.js';
import { GROWTHS } from './grow.js';
import { measure } from './measure.js';
import { judge } from './properties.js';
import { watchPrototypes } from './prototypes.js';

const SEED = 1;
const CASES = 4000;

test.serial(
  'a damaged document gives a value or a clear error, and touches no prototype',
  async (t) => {
    const changedPrototype = watchPrototypes();
    const labels = new Set();
    for (let number = 0; number < CASES; number++) {
      const text = caseText(SEED, number);
      const { label, fault } = await judge(text);
      if (fault) t.fail(`Case ${number}: ${fault}\n${text.trim()}`);
      labels.add(label);
    }
    t.is(changedPrototype(), undefined);
    // Mutations that all failed alike, or never, would show nothing.
    const reached = ['value', 'SyntaxError', 'BAD_DOCUMENT', 'BAD_PAYLOAD', 'BAD_REFERENCE'];
    for (const label of [...reached, 'UNREGISTERED_TYPE', 'CYCLE'])
      t.true(labels.has(label), label);
  },
);

test.serial('a grown document gives a value or a clear error', (t) => {
  const labels = new Set();
  for (let number = 0; number < 8 * Object.keys(GROWTHS).length; number++) {
    const { kind, text } = grownCase(SEED, number, 20000);
    const { label, fault } = measure(text);
    t.is(fault, undefined, `Case ${number}, ${kind}`);
    labels.add(`${kind}: ${label}`);
  }
  for (const label of ['repeats: value', 'owners of one list of symbol keys: BAD_DOCUMENT']) {
    t.true(labels.has(label), label);
  }
});

test.serial('the watch notices a touched prototype', (t) => {
  const changedPrototype = watchPrototypes();
  Array.prototype.touched = true;
  const changed = changedPrototype();
  delete Array.prototype.touched;
  t.is(changed, 'Array.prototype');
});
