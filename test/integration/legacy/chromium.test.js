// The stored documents, read on the real web classes. Node has no ImageBitmap or Float16Array.
import { readdirSync } from 'node:fs';
import test from 'ava';
import { openBrowser } from '../support/browser.js';

const inPage = new URL('in-page.js', import.meta.url);

let browser;
test.before(async () => (browser = await openBrowser('chromium')));
test.after.always(() => browser?.close());

// The subfolders hold other kinds of sample, which have tests of their own.
const files = readdirSync(new URL('../../fixtures/documents', import.meta.url));

for (const file of files.filter((name) => name.endsWith('.json'))) {
  const writer = file.replace(/\.json$/, '');
  test.serial(`Chromium reads what ${writer} wrote`, async (t) => {
    const { count, faults } = await browser.run(inPage, 'readDocuments', writer);
    t.true(count > 40);
    t.deepEqual(faults, []);
  });
}

test.serial('Chromium reads bytes in shared memory', async (t) => {
  t.deepEqual(await browser.run(inPage, 'readSharedBytes', '["é"]'), ['é']);
});
