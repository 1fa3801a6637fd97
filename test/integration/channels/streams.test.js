import test from 'ava';
import { browserNames, openBrowser } from '../support/browser.js';

const CHECKS = new URL('stream-checks.js', import.meta.url);

for (const name of browserNames) {
  test.serial(`${name}: the streams carry values, fail in order and cancel`, async (t) => {
    const browser = await openBrowser(name);
    t.teardown(browser.close);
    // The standard preset does not know the class.
    t.deepEqual(await browser.run(CHECKS, 'fixtures', ['classes and errors in a cycle']), {});
    for (const [byte, problem] of [
      [63, 'SyntaxError'],
      [255, 'BAD_TEXT'],
    ]) {
      const bytes = [...Buffer.from('\ufeff1\r\n\n"é"\n'), byte, 10];
      t.deepEqual(await browser.run(CHECKS, 'damaged', bytes), {
        items: [1, 'é'],
        problem,
        line: 4,
      });
    }
    t.is(await browser.run(CHECKS, 'cancelled'), 'enough');
  });
}
