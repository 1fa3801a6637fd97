import test from 'ava';
import { openBrowser } from '../support/browser.js';
import * as checks from './post-message-checks.js';

const CHECKS = new URL('post-message-checks.js', import.meta.url);

let browser;
test.before(async () => (browser = await openBrowser('chromium')));
test.after.always(() => browser?.close());

const places = {
  worker_threads: (name, ...args) => checks[name](...args),
  Chromium: (name, ...args) => browser.run(CHECKS, name, ...args),
};

for (const [place, run] of Object.entries(places)) {
  test.serial(`${place}: the fixtures come back from a worker`, async (t) => {
    // No platform clones these.
    t.deepEqual(await run('fixtures', ['Intl objects']), {});
  });

  test.serial(`${place}: errors lose only what cannot be cloned`, async (t) => {
    const common = { hasStack: true, keys: ['blob', 'at'], blob: 'hi' };
    t.deepEqual(await run('errors'), [
      { kind: 'RangeError RangeError', ...common },
      { kind: 'DOMException AbortError', ...common },
    ]);
  });

  test.serial(`${place}: bytes, streams and ports are moved`, async (t) => {
    t.deepEqual(await run('moves'), {
      left: 0,
      bytes: [1, 2, 3, 3],
      shareOneBuffer: true,
      texts: ['streamed', 'ported'],
    });
  });
}

test.serial('Chromium: ImageData is cloned, and bitmaps and canvases are moved', async (t) => {
  t.deepEqual(await places.Chromium('images'), {
    data: ['ImageData', 1, 2, 3, 255],
    widthsLeft: [1, 0, 0],
    widths: [1, 3],
  });
});
