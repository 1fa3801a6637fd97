// The wrapper on the real IndexedDB of each browser.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { build } from 'esbuild';
import { browserNames, openBrowser, repositoryRoot } from '../support/browser.js';
import { ensureInstalled } from '../support/packages.js';

const packages = ensureInstalled(join(repositoryRoot, 'test/integration/indexeddb'));
const app = 'examples/with-packages/notes-app';

async function bundle(path) {
  const { outputFiles } = await build({
    entryPoints: [join(repositoryRoot, path)],
    alias: {
      // The file that a bundler picks for an import of Dexie.
      dexie: join(packages, 'dexie/import-wrapper.mjs'),
      typekeep: join(repositoryRoot, 'dist/esm/index.js'),
      'typekeep/indexeddb': join(repositoryRoot, 'dist/esm/indexeddb/index.js'),
    },
    bundle: true,
    format: 'esm',
    write: false,
  });
  return outputFiles[0].text;
}

const files = {
  '/checks.js': await bundle('test/integration/indexeddb/in-page.js'),
  '/notes/page.js': await bundle(`${app}/page.js`),
  '/notes/index.html': readFileSync(join(repositoryRoot, app, 'index.html'), 'utf8'),
};

for (const name of browserNames) {
  let browser;
  test.before(async () => (browser = await openBrowser(name, { files })));
  test.after.always(() => browser?.close());

  for (const [place, method, codec] of [
    ['a window', 'run', 'codec'],
    ['a worker', 'runInWorker', 'Typeson'],
  ]) {
    test.serial(`${name}: in ${place}, each job reads after a reload what it wrote`, async (t) => {
      const jobs = await browser.run('checks.js', 'jobNames');
      for (const phase of ['write', 'read']) {
        for (const job of jobs) {
          const run = browser[method]('checks.js', 'runJob', job, codec, phase);
          t.is(await run.catch(({ message }) => message), undefined, `${job}: ${phase}`);
        }
        await browser.page.reload();
      }
    });
  }

  test.serial(`${name}: dexie-export-import keeps everything on the bare factory`, async (t) => {
    t.deepEqual(await browser.run('checks.js', 'backUp'), {
      hasClasses: true,
      isShared: true,
      keys: ['author', 'fee', 'id', 'no', 'owner', 'sum'],
    });
  });

  test.serial(`${name}: the notes app keeps its notes over a reload`, async (t) => {
    const { page, origin } = browser;
    const shows = (...texts) =>
      page.waitForFunction(
        (expected) =>
          [...document.querySelectorAll('li span')]
            .map((item) => item.textContent.trim())
            .join() === expected,
        { polling: 50 },
        texts.join(),
      );
    const [tea, read] = ['Buy tea #shop', 'Read https://example.com/a'];
    await page.goto(`${origin}/notes/index.html`);
    await page.type('[name=text]', `${tea}\n`);
    await shows(tea);
    await page.type('[name=text]', `${read}\n`);
    await shows(`${read} (example.com)`, tea);
    await page.reload();
    await shows(`${read} (example.com)`, tea);
    await page.click('li button');
    await shows(`${read} #done (example.com)`, tea);
    await page.type('[name=tag]', 'shop');
    await t.notThrowsAsync(shows(tea));
  });
}
