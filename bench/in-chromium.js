import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { launch } from '../test/integration/support/browser.js';

/** Runs the suite in a blank page. It needs the packages of test/integration. */
export async function measureInChromium(realInputs, only) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('suite.js', import.meta.url))],
    bundle: true,
    write: false,
    ignoreAnnotations: true,
    globalName: 'suite',
    define: { global: 'globalThis' },
  });
  // The whole suite is one call into the page.
  const browser = await launch('chromium', { protocolTimeout: 1_800_000 });
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: outputFiles[0].text });
    const results = await page.evaluate(
      (inputs, parts) => globalThis.suite.measure(inputs, parts),
      realInputs,
      only,
    );
    return { results, runtime: (await browser.version()).replace(/^\w+\/(\d+).*/, 'Chromium $1') };
  } finally {
    await browser.close();
  }
}
