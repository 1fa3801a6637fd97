// Takes the README's picture. After a build: node test/integration/playground/picture.js
// It ships in the package, so shrink it too, with pngquant:
// pngquant --force --strip --nofs 128 docs/playground.png --output docs/playground.png
import { join } from 'node:path';
import { launch, repositoryRoot } from '../support/browser.js';
import { settled, startPlayground } from './start.js';

const playground = await startPlayground();
const browser = await launch('chromium');
try {
  const page = await browser.newPage();
  await page.setViewport({ width: 1120, height: 600 });
  await page.goto(playground.url);
  await settled(page);
  await page.hover('#table li:nth-child(2) button');
  await page.screenshot({ path: join(repositoryRoot, 'docs/playground.png'), fullPage: true });
} finally {
  await browser.close();
  playground.stop();
}
