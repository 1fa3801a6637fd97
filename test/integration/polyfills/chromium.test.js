import test from 'ava';
import * as canvas from 'canvas';
import * as napiCanvas from '@napi-rs/canvas';
import {
  buildCanvasPolyfills,
  installPolyfills,
  SyncBlob,
} from '../../../dist/esm/polyfills/index.js';
import { openBrowser } from '../support/browser.js';
import { cloneHostObjects } from './copies.js';
import * as probes from './probes.js';

const PROBES = new URL('probes.js', import.meta.url);

let browser;
test.before(async () => {
  installPolyfills(globalThis, { canvas: false });
  browser = await openBrowser('chromium');
});
test.after.always(() => browser?.close());

/** Chromium parses CSS numbers in single precision. */
const isClose = (a, b) => Math.abs(a - b) <= 1e-6 * Math.max(1, Math.abs(a));

function agrees(ours, theirs, areClose) {
  if (typeof ours === 'number' && typeof theirs === 'number') return areClose(ours, theirs);
  if (typeof ours !== 'object' || typeof theirs !== 'object') return ours === theirs;
  const keys = Object.keys({ ...ours, ...theirs });
  return keys.every((key) => agrees(ours[key], theirs[key], areClose));
}

function compare(t, ours, theirs, areClose = isClose) {
  t.deepEqual(Object.keys(ours), Object.keys(theirs));
  const differing = Object.keys(theirs).filter(
    (call) => !agrees(ours[call], theirs[call], areClose),
  );
  t.deepEqual(
    differing.map(
      (call) => `${call}\n${JSON.stringify(ours[call])}\n${JSON.stringify(theirs[call])}`,
    ),
    [],
  );
}

for (const suite of [
  'shapes',
  'pointsAndRectangles',
  'matrices',
  'imageData',
  'keyRanges',
  'errors',
  'codecs',
]) {
  test.serial(`${suite} agree with Chromium's`, async (t) => {
    compare(t, await probes[suite](), await browser.run(PROBES, suite));
  });
}

test.serial("a SyncBlob is sliced as Chromium's Blob is", async (t) => {
  compare(t, await probes.blobSlices(SyncBlob), await browser.run(PROBES, 'blobSlices'));
});

for (const [name, exported] of Object.entries({ canvas, '@napi-rs/canvas': napiCanvas })) {
  test.serial(`bitmaps on ${name} agree with Chromium's`, async (t) => {
    Object.assign(globalThis, buildCanvasPolyfills(exported));
    compare(t, await probes.bitmaps(), await browser.run(PROBES, 'bitmaps'));
    const converted = await browser.run(PROBES, 'convertedPixels');
    compare(t, await probes.convertedPixels(), converted, (a, b) => Math.abs(a - b) <= 1);
  });
}

test.serial('a browser keeps its own classes and functions', async (t) => {
  const changed = await browser.page.evaluate(async () => {
    const { installPolyfills } = await import('/dist/esm/polyfills/index.js');
    const holders = [window, URL, Blob.prototype, FileList.prototype, HTMLCanvasElement.prototype];
    const read = () =>
      holders.flatMap((holder) =>
        Reflect.ownKeys(holder).map((key) => [
          key,
          Object.getOwnPropertyDescriptor(holder, key).value,
        ]),
      );
    const before = read();
    installPolyfills();
    return read()
      .filter(
        ([key, value], index) => key !== before[index]?.[0] || !Object.is(value, before[index][1]),
      )
      .map(([key]) => String(key));
  });
  t.deepEqual(changed, []);
});

// Node 20 has no Float16Array, so the polyfill runs in the page.
test.serial("float16 ImageData agrees with Chromium's", async (t) => {
  const native = await browser.run(PROBES, 'float16ImageData');
  const copied = await browser.page.evaluate(async () => {
    const { installPolyfills } = await import('/dist/esm/polyfills/index.js');
    delete window.ImageData;
    installPolyfills();
    const scope = { structuredClone: () => null };
    installPolyfills(scope);
    const image = new ImageData(Float16Array.of(0.5, -1, 2, 1), 1, 1, {
      pixelFormat: 'rgba-float16',
    });
    const copy = scope.structuredClone(image);
    return [copy.pixelFormat, copy.data !== image.data, ...copy.data];
  });
  compare(t, await browser.run(PROBES, 'float16ImageData'), native);
  t.deepEqual(copied, ['rgba-float16', true, 0.5, -1, 2, 1]);
});

test.serial("clone treats the polyfills' objects and Chromium's alike", async (t) => {
  const expected = [
    ['copied', 'Corner', [2, ['a']]],
    ['copied', 'DOMRectReadOnly', 4],
    ['copied', 'DOMQuad', 1],
    ['copied', 'DOMMatrix', 'matrix(1, 2, 3, 4, 5, 6)'],
    ['copied', 'ImageData', [false, 1, 2, 3, 4]],
    ['copied', 'QuotaExceededError', ['m', 3]],
    ['shared', 'IDBKeyRange', 1],
  ];
  t.deepEqual(cloneHostObjects(), expected);
  t.deepEqual(
    await browser.run(new URL('copies.js', import.meta.url), 'cloneHostObjects'),
    expected,
  );
});
