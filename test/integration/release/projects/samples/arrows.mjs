// Loaded before each sample: checks what its `// →` comments claim.
import assert from 'node:assert/strict';
import { inspect } from 'node:util';

const met = new Set();

globalThis.arrows = {
  plan(count) {
    process.on('exit', (code) => {
      if (code === 0) assert.equal(met.size, count, 'An arrow was not reached, or nothing threw.');
    });
  },

  /** A string may be given as its bare text. */
  gave(index, text, evaluate, actual) {
    if (actual !== text) {
      let expected = text;
      try {
        expected = evaluate(`(${text})`);
      } catch {
        // No expression, so it can only be meant as text.
      }
      assert.deepEqual(actual, expected, `Expected ${text}, got ${inspect(actual, { depth: 9 })}`);
    }
    met.add(index);
    return actual;
  },

  threw(index, text, error) {
    const found = `${error.code} ${error.name}: ${error.message}`;
    assert.ok(found.includes(text.slice('throws '.length)), `Expected: ${text}, got ${found}`);
    met.add(index);
  },
};
