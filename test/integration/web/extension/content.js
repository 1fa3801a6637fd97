/* global cloneInto, XPCNativeWrapper */
// The content script. It leaves its findings on the document, as JSON.
import * as typekeep from '../../../../dist/esm/index.js';
import { keepValues, keptValues, outcomeOf, runChecks } from '../../../support/web/fixture-runs.js';

const { clone, parseAsync, stringify, stringifyAsync, structuredClone: shim } = typekeep;
const trip = async (value) => parseAsync(await stringifyAsync(value));
const page = window.wrappedJSObject;

// Firefox makes no bitmap of an ImageData that holds the script's own array, as the fixtures' do.
globalThis.createImageBitmap = (image, ...rest) =>
  window.createImageBitmap(new ImageData(cloneInto(image.data, window), image.width), ...rest);

// Given a typed array of the script, as in the fixtures, these constructors succeed, and yet make
// Firefox throw a little later. The library gives them ArrayBuffers, which pass through unchanged.
const inPage = (data) => (ArrayBuffer.isView(data) ? cloneInto(data, window) : data);
for (const name of ['AudioData', 'EncodedAudioChunk', 'EncodedVideoChunk', 'VideoFrame']) {
  globalThis[name] = new Proxy(window[name], {
    construct: (Class, [first, ...rest]) =>
      new Class(first.data ? { ...first, data: inPage(first.data) } : inPage(first), ...rest),
  });
}

function copyOwnValues() {
  return runChecks(keptValues, {
    // Firefox gives a copied DOMQuad points of another realm, so both sides make the trip.
    clone: async ({ compare }, value) => compare(await trip(clone(value)), await trip(value)),
  });
}

/** Through `wrappedJSObject` the script sees all that the page does, so it must write the same. */
function writePageValues() {
  const check =
    (copy) =>
    async ({ name, compare }) => {
      const { value, text } = page.fixtures[name];
      const written = await stringifyAsync(copy(value));
      return written !== text && compare(await parseAsync(written), await parseAsync(text));
    };
  return runChecks(keptValues, { written: check((value) => value), cloned: check(clone) });
}

async function usePageCollections(see) {
  const copies = [clone, shim].map((copy) => copy(see(page.collections)));
  const refusals = [];
  for (const collection of page.withFunction) {
    refusals.push((await outcomeOf(() => stringify(see(collection)))).error?.code);
    refusals.push((await outcomeOf(() => shim(see(collection)))).error?.name);
  }
  return {
    texts: [see(page.collections), ...copies].map((value) => stringify(value)),
    // The page's own methods would refuse the script's objects.
    used: copies.map(({ map, list }) => [[...map.keys()][0].a, list.map((one) => one + 1)[0]]),
    refusals,
  };
}

const RUNS = {
  kept: () => keepValues(typekeep, true),
  cloned: copyOwnValues,
  page: writePageValues,
  waived: () => usePageCollections((value) => value),
  xray: () => usePageCollections(XPCNativeWrapper),
  async image() {
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    const image = new ImageData(Uint8ClampedArray.of(1, 2, 3, 255), 1);
    context.putImageData(await parseAsync(stringify(image)), 0, 0);
    return context.getImageData(0, 0, 1, 1).data[2];
  },
  blob: async () => (await trip(shim(new Blob(['hi'])))).text(),
};

document.addEventListener('fixtures', async () => {
  const findings = {};
  for (const [name, run] of Object.entries(RUNS)) {
    const { value, error } = await outcomeOf(run);
    findings[name] = error ? `${error}` : value;
  }
  document.documentElement.dataset.findings = JSON.stringify(findings);
});
