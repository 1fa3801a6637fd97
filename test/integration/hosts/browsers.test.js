// Pages without cross-origin isolation, as most are.
import test from 'ava';
import { openBrowser } from '../support/browser.js';

const checks = new URL('browsers-checks.js', import.meta.url);

const EXPECTED = {
  chromium: {
    aggregate: 'Error',
    exceptions: ['RTCError', 'WebTransportError', 'OverconstrainedError'],
  },
  firefox: { aggregate: 'AggregateError', exceptions: ['WebTransportError'] },
};

for (const [name, expected] of Object.entries(EXPECTED)) {
  test.serial(`${name}, without isolation`, async (t) => {
    const browser = await openBrowser(name, { headers: {} });
    t.teardown(browser.close);

    t.deepEqual(await browser.run(checks, 'miniFixtures'), { failures: {}, unmade: [] });

    const memory = await browser.run(checks, 'sharedMemory');
    t.deepEqual(memory, {
      hasClass: false,
      cloned: [65536, [7, 8], 8, true],
      parsed: [65536, [7, 8], 8, true],
      // The shim's result, and the native function's.
      shimmed: Array(3).fill(['DataCloneError', 'DataCloneError']),
    });

    const exceptions = await browser.run(checks, 'exceptions');
    for (const [title, shimmed, native] of exceptions) t.deepEqual(shimmed, native, title);
    for (const title of expected.exceptions)
      t.true(
        exceptions.some(([met]) => met === title),
        title,
      );

    const [shimmed, native] = await browser.run(checks, 'aggregateError');
    t.deepEqual(shimmed, native);
    t.is(shimmed.class, expected.aggregate);
  });
}
