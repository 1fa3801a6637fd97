import test from 'ava';
import * as canvas from 'canvas';
import { stringifyAsync } from '../../../dist/index.js';
import { installPolyfills } from '../../../dist/esm/polyfills/index.js';
import { bitmapDocument, pngUrl } from '../../support/web/png-files.js';
import { browserNames, openBrowser, serve } from '../support/browser.js';
import { FIREFOX_MAY_LACK } from './gaps.js';
import * as inNode from './scenarios.js';

installPolyfills(globalThis, { canvas });

const [tables, comparisons, scenarios] = ['tables.js', 'comparisons.js', 'scenarios.js'].map(
  (name) => new URL(name, import.meta.url),
);

/** WebGPU in software, for real shader messages. */
const ARGUMENTS = {
  chromium: [
    '--enable-unsafe-webgpu',
    '--use-webgpu-adapter=swiftshader',
    '--enable-unsafe-swiftshader',
  ],
};

/** Fixtures that need these are left out there. Any other gap fails the test. */
const MAY_LACK = {
  chromium: [],
  firefox: FIREFOX_MAY_LACK,
  window: [],
  worker: ['a way to make a FileList', 'RTCError', 'document'],
  node: ['float16 pixels'],
};

const FIFTY_MB = 50 * 2 ** 20;

const browsers = {};

test.before(async () => {
  for (const name of browserNames) {
    browsers[name] = await openBrowser(name, { args: ARGUMENTS[name] });
  }
});

test.after.always(() => Promise.all(Object.values(browsers).map(({ close }) => close())));

function passes(t, { failures, lacking }, ...places) {
  t.deepEqual(failures, {});
  const allowed = places.flatMap((place) => MAY_LACK[place]);
  t.deepEqual(
    lacking.filter((need) => !allowed.includes(need)),
    [],
  );
}

/** Lists the checks that failed, for each fixture that has any. */
const failedChecks = ({ failures }) =>
  Object.fromEntries(Object.entries(failures).map(([name, checks]) => [name, Object.keys(checks)]));

for (const name of browserNames) {
  for (const [place, method] of Object.entries({ window: 'run', worker: 'runInWorker' })) {
    const run = (...call) => browsers[name][method](...call);
    const where = `${name} ${place}`;

    test.serial(`${where}: keeps every fixture`, async (t) => {
      passes(t, await run(tables, 'keep', true), name, place);
    });

    test.serial(`${where}: refuses what cannot be kept`, async (t) => {
      passes(t, await run(tables, 'refuse'), name, place);
    });

    test.serial(`${where}: revives a FileList that can be used`, async (t) => {
      const text = await stringifyAsync(new FileList([new File([], 'a'), new File([], 'b')]));
      t.deepEqual(await run(scenarios, 'useFileList', text), {
        isInstance: true,
        iterated: ['a', 'b'],
        indexed: ['b', 'a', null],
        inInput: place === 'window' ? 2 : null,
      });
    });

    test.serial(`${where}: keeps 50 MB of a Blob, byte for byte`, async (t) => {
      const isSync = place === 'worker';
      t.deepEqual(await run(scenarios, 'sendLargeBlob', isSync), {
        size: FIFTY_MB,
        same: FIFTY_MB,
      });
    });
  }

  const run = (...call) => browsers[name].run(scenarios, ...call);

  test.serial(`${name}: its documents open in Node, and the reverse`, async (t) => {
    const [its, nodes] = [await run('writeDocuments'), await inNode.writeDocuments()];
    // How a half-transparent pixel is rounded differs from one canvas to another.
    for (const documents of [its, nodes]) delete documents['an ImageBitmap of every opacity'];
    passes(t, await inNode.readDocuments(its), 'node');
    passes(t, await run('readDocuments', nodes), name);
  });

  test.serial(`${name}: its keys work in Node, and the reverse`, async (t) => {
    t.deepEqual(await inNode.verifySignature(await run('signWithNewKey')), [true, false]);
    t.deepEqual(await run('verifySignature', await inNode.signWithNewKey()), [true, false]);
  });

  test.serial(`${name}: keeps an HMAC key of 100 bits, for any runtime`, async (t) => {
    const text = await run('writeOddKey');
    t.deepEqual(await inNode.useOddKey(text), [100, true]);
    for (const reader of Object.values(browsers)) {
      t.deepEqual(await reader.run(scenarios, 'useOddKey', text), [100, true]);
    }
  });

  test.serial(`${name}: keeps frames whose alpha was discarded`, async (t) => {
    t.deepEqual(await run('sendFramesWithoutAlpha'), []);
  });

  test.serial(`${name}: keeps a tall bitmap, as Node does`, async (t) => {
    t.is(await run('sendTallBitmap'), null);
    t.is(await inNode.sendTallBitmap(), null);
  });

  test.serial(`${name}: keeps the infinite time of a File from Node`, async (t) => {
    const text = await stringifyAsync(new File([], 'a', { lastModified: Infinity }));
    t.is(await run('timeOfFile', text), 'Infinity');
  });

  test.serial(`${name}: reads our PNG files, and we read its own`, async (t) => {
    t.true(await run('decodeOurPng'));
    t.true(await run('decodeTheirPng', true));
    t.true(await run('decodeTheirPng', false));
  });

  test.serial(`${name}: keeps what real codecs give`, async (t) => {
    t.is(await run('sendDecodedFrame'), null);
  });

  test.serial(`${name}: reads a Blob without arrayBuffer()`, async (t) => {
    t.is(await run('readWithFileReader'), 'é');
  });

  test.serial(`${name}: refuses a bitmap from another origin`, async (t) => {
    const image = canvas.createCanvas(1, 1).toBuffer('image/png');
    const headers = { 'Cross-Origin-Resource-Policy': 'cross-origin' };
    const server = await serve({ files: { '/a.png': image }, headers });
    t.teardown(server.close);
    const failure = await run('writeForeignBitmap', `${server.origin}/a.png`);
    t.like(failure, { code: 'UNSUPPORTED_VALUE', path: 'bitmap' });
  });

  test.serial(`${name}: refuses a bitmap that no canvas can hold`, async (t) => {
    const text = bitmapDocument({ width: 200_000, height: 1, dataURL: pngUrl(200_000, 1) });
    t.like(await run('failureToParse', text), { code: 'UNSUPPORTED_VALUE', path: 'bitmap' });
  });

  test.serial(`${name}: without OffscreenCanvas, only parseAsync makes a bitmap`, async (t) => {
    t.like(await run('withoutOffscreenCanvas'), {
      failure: { code: 'ASYNC_REQUIRED', path: 'bitmap' },
      difference: null,
    });
  });
}

test.serial('chromium: says that it lacks AES keys of 192 bits', async (t) => {
  const key = await crypto.subtle.generateKey({ name: 'AES-GCM', length: 192 }, true, ['encrypt']);
  const text = await stringifyAsync({ key });
  const failure = await browsers.chromium.run(scenarios, 'failureToParseAsync', text);
  t.like(failure, { code: 'MISSING_GLOBAL', path: 'key' });
});

test.serial('a policy that forbids object URLs leads to stringifyAsync', async (t) => {
  const headers = { 'Content-Security-Policy': "connect-src 'self'" };
  const browser = await openBrowser('chromium', { headers });
  t.teardown(browser.close);
  const failure = await browser.run(scenarios, 'writeBlobAtOnce');
  t.like(failure, { code: 'ASYNC_REQUIRED', path: 'doc.scan' });
});

// docs/types.md lists these.
const DIFFERENCES_IN_REFUSAL = {
  WebTransportErrors: 'kept instead of DataCloneError',
  'a GPUPipelineError': 'kept instead of DataCloneError',
  'a GPUCompilationInfo': 'kept instead of DataCloneError',
  'a GPUCompilationMessage': 'kept instead of DataCloneError',
  'a Proxy': 'kept instead of DataCloneError',
  'a file system handle': 'DataCloneError instead of kept',
  'an RTCCertificate': 'DataCloneError instead of kept',
  'a detached ImageData': 'DataCloneError instead of kept',
  'a key that cannot be exported': 'DataCloneError instead of kept',
};

/** A later Chromium may come to agree with us, but no new difference may appear. */
function hasOnly(t, { failures, lacking }, known) {
  t.deepEqual(lacking, []);
  const unknown = Object.entries(failures).filter(
    ([name, checks]) => Object.values(checks)[0] !== known[name],
  );
  t.deepEqual(unknown, []);
  t.truthy(failures['a Proxy'], 'the comparison sees a difference where there is one');
}

test.serial('chromium: the throwing preset agrees with structuredClone', async (t) => {
  hasOnly(t, await browsers.chromium.run(comparisons, 'againstClone'), {
    ...DIFFERENCES_IN_REFUSAL,
    'a WebAssembly.Module': 'DataCloneError instead of kept',
    'an AggregateError': '$: AggregateError instead of Error',
    'a renamed error': '$.1: keys |,message,name instead of |,message',
  });
});

test.serial('chromium: the storage preset refuses what IndexedDB does', async (t) => {
  hasOnly(t, await browsers.chromium.run(comparisons, 'againstStorage'), DIFFERENCES_IN_REFUSAL);
});

test.serial('chromium: documents and types cross both ways with typeson-registry', async (t) => {
  const theirReader = ['they read theirs', 'they read ours', 'their types on our engine'];
  const theirWriter = ['we read theirs', 'we read theirs at once'];
  const result = await browsers.chromium.run(comparisons, 'againstRegistry');
  t.deepEqual(result.lacking, []);
  // What is left is lost in typeson-registry's own round trip as well.
  const sorted = (checks) =>
    Object.fromEntries(Object.entries(checks).map(([name, list]) => [name, list.toSorted()]));
  t.deepEqual(
    sorted(failedChecks(result)),
    sorted({
      // Its synchronous reader decodes such a Blob as text.
      'Blobs that start like a byte-order mark': ['we read their sync form'],
      // Its engine moves the key of an asynchronous value to the end.
      'a shared Blob in a Map that holds itself': [
        'they read theirs',
        'our types on their engine',
        ...theirWriter,
      ],
      // It revives these as classes of its own.
      FileLists: theirReader,
      'a GPUCompilationInfo': theirReader,
      'a GPUCompilationMessage': theirReader,
      // It revives a blank picture, and writes no more than 300 by 150 pixels.
      'a small ImageBitmap': theirReader,
      'an ImageBitmap of every opacity': theirReader,
      'an ImageBitmap larger than a default canvas': [
        ...theirReader,
        ...theirWriter,
        'we read their sync form',
      ],
      // It revives a missing code as 0.
      WebTransportErrors: theirReader,
      // It writes neither the pixels outside the crop nor the rotation.
      'a cropped VideoFrame': [...theirReader, ...theirWriter],
      'rotated VideoFrames': [...theirReader, ...theirWriter],
      // It throws on these.
      'key ranges with one bound': theirReader,
    }),
  );
});

const EARLY = ['a Blob of every byte', 'Files', 'FileLists', 'an ImageData', 'secret keys'];
const LATER = [...EARLY, 'DOMExceptions', 'points', 'rectangles', 'a DOMQuad', 'matrices'];

for (const [major, names] of [
  [1, EARLY],
  [3, EARLY],
  [9, LATER],
  [12, [...LATER, 'a small ImageBitmap']],
]) {
  test.serial(`chromium: reads the web types of typeson-registry ${major}`, async (t) => {
    passes(t, await browsers.chromium.run(comparisons, 'readRelease', major, names));
  });
}
