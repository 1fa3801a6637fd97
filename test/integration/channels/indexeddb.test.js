import 'fake-indexeddb/auto';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { build } from 'esbuild';
import { openBrowser, repositoryRoot } from '../support/browser.js';

const { outputFiles } = await build({
  entryPoints: [fileURLToPath(new URL('indexeddb-checks.js', import.meta.url))],
  alias: {
    typekeep: join(repositoryRoot, 'dist/esm/index.js'),
    'typekeep/indexeddb': join(repositoryRoot, 'dist/esm/indexeddb/index.js'),
  },
  bundle: true,
  format: 'esm',
  write: false,
});
const bundle = outputFiles[0].text;
const checks = await import(
  `data:text/javascript,${encodeURIComponent(`${bundle}//# sourceURL=checks.js`)}`
);

let browser;
test.before(
  async () => (browser = await openBrowser('chromium', { files: { '/checks.js': bundle } })),
);
test.after.always(() => browser?.close());

const databases = {
  'fake-indexeddb': (name, ...args) => checks[name](...args),
  Chromium: (name, ...args) => browser.run('checks.js', name, ...args),
};

for (const [database, run] of Object.entries(databases)) {
  test.serial(`${database}: the fixtures are stored, dumped and restored`, async (t) => {
    // No platform clones these.
    t.deepEqual(await run('fixtures', ['Intl objects']), { stored: {}, restored: {} });
  });

  test.serial(`${database}: so are Blobs in class instances, under a key path`, async (t) => {
    const whole = { areBoxes: true, isShared: true, type: 'a/b', hasBytes: true };
    t.deepEqual(await run('blobs'), [whole, whole]);
  });

  test.serial(`${database}: a restore that fails changes nothing`, async (t) => {
    t.deepEqual(await run('failedRestores'), {
      names: ['SyntaxError', 'DataError'],
      dump: '[[1,"kept"]]',
    });
  });
}
