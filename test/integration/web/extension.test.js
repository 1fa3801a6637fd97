// Runs the fixtures in the content script of a temporary Firefox extension.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { build } from 'esbuild';
import { stringify } from '../../../dist/esm/index.js';
import { launch, serve } from '../support/browser.js';
import { FIREFOX_MAY_LACK } from './gaps.js';

const MANIFEST = {
  manifest_version: 3,
  name: 'typekeep fixtures',
  version: '1',
  content_scripts: [
    { matches: ['http://127.0.0.1/*'], js: ['content.js'], run_at: 'document_start' },
  ],
};

const PAGE = `<!doctype html><meta charset="utf-8"><body>
<script type="module" src="/test/integration/web/extension/page.js"></script>`;

const uncaught = [];
let findings;

test.before(async () => {
  const folder = mkdtempSync(join(tmpdir(), 'typekeep-'));
  writeFileSync(join(folder, 'manifest.json'), JSON.stringify(MANIFEST));
  const entry = fileURLToPath(new URL('extension/content.js', import.meta.url));
  await build({ entryPoints: [entry], bundle: true, keepNames: true, outdir: folder });
  const server = await serve({ files: { '/': PAGE } });
  const browser = await launch('firefox');
  try {
    await browser.installExtension(folder);
    const page = await browser.newPage();
    page.on('pageerror', ({ message }) => uncaught.push(message));
    await page.goto(server.origin);
    const read = () => document.documentElement.dataset.findings;
    await page.waitForFunction(read, { timeout: 120_000, polling: 200 });
    findings = JSON.parse(await page.evaluate(read));
  } finally {
    await browser.close().finally(server.close);
    rmSync(folder, { recursive: true });
  }
});

for (const [run, title] of Object.entries({
  kept: 'keeps its own values',
  cloned: 'clones its own values',
  page: "writes and clones the page's values",
})) {
  test(`a content script ${title}`, (t) => {
    t.deepEqual(findings[run].failures, {}, JSON.stringify(findings[run]));
    t.deepEqual(
      findings[run].lacking.filter((need) => !FIREFOX_MAY_LACK.includes(need)),
      [],
    );
  });
}

for (const [run, way] of Object.entries({ waived: 'wrappedJSObject', xray: 'an Xray' })) {
  test(`the page's Maps and Sets work through ${way}`, (t) => {
    const text = stringify({ map: new Map([[{ a: 1 }, new Set([[2], null])]]), list: [1] });
    t.deepEqual(findings[run], {
      texts: [text, text, text],
      used: [
        [1, 2],
        [1, 2],
      ],
      refusals: ['UNSUPPORTED_VALUE', 'DataCloneError', 'UNSUPPORTED_VALUE', 'DataCloneError'],
    });
  });
}

test('a content script copies and writes a Blob', (t) => {
  t.is(findings.blob, 'hi');
});

test("the page's canvas takes an ImageData that a content script has read", (t) => {
  t.is(findings.image, 3);
});

test('nothing throws in the page meanwhile', (t) => {
  t.deepEqual(uncaught, []);
});
