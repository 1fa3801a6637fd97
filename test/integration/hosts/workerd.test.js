import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { build } from 'esbuild';
import { modules } from './packages.js';

const { Miniflare } = createRequire(`${modules}/`)('miniflare');
const { compatibilityDate: CURRENT } = createRequire(`${modules}/`)('workerd');

/** Fixtures that need these are left out where they are missing. Any other gap fails the test. */
const MAY_LACK = [
  ...['document', 'a way to make a FileList', 'IDBKeyRange', 'postMessage', 'MessageChannel'],
  ...['WeakRef', 'FinalizationRegistry', 'ImageData', 'ImageBitmap', 'OffscreenCanvas'],
  ...['DOMMatrix', 'DOMPoint', 'DOMQuad', 'DOMRectReadOnly'],
  ...['AudioData', 'EncodedAudioChunk', 'VideoFrame', 'GPUCompilationInfo'],
  ...['GPUPipelineError', 'QuotaExceededError', 'RTCError', 'WebTransportError'],
];

const { outputFiles } = await build({
  stdin: {
    contents: `
      import * as checks from './workerd-checks.js';
      import WASM from './empty.wasm';
      export default {
        async fetch(request, bindings, context) {
          return Response.json(await checks[await request.text()]({ ...bindings, WASM }, context));
        },
      };`,
    resolveDir: fileURLToPath(new URL('.', import.meta.url)),
  },
  bundle: true,
  external: ['*.wasm'],
  format: 'esm',
  write: false,
});

const workers = [];

test.after.always(() => Promise.all(workers.map((worker) => worker.dispose())));

/** Gives a function that calls an export of workerd-checks.js inside a worker. */
function start(settings) {
  const worker = new Miniflare({
    ...settings,
    modules: [
      { type: 'ESModule', path: 'worker.js', contents: outputFiles[0].text },
      {
        type: 'CompiledWasm',
        path: 'empty.wasm',
        contents: Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0),
      },
    ],
    kvNamespaces: ['STORE'],
    // Both would reach Cloudflare's servers.
    cf: false,
    telemetry: { enabled: false },
  });
  workers.push(worker);
  return async (body) => {
    const response = await worker.dispatchFetch('http://localhost/', { method: 'POST', body });
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  };
}

for (const [title, hasTags, settings] of [
  ['today', true, { compatibilityDate: CURRENT }],
  ['with Node', true, { compatibilityDate: CURRENT, compatibilityFlags: ['nodejs_compat'] }],
  ['in 2023', false, { compatibilityDate: '2023-03-01' }],
]) {
  const call = start(settings);

  test.serial(`workerd ${title} keeps and refuses the fixtures`, async (t) => {
    t.is(await call('isTagged'), hasTags);
    for (const table of ['keep', 'refuse']) {
      const { failures, lacking } = await call(table);
      t.deepEqual(failures, {}, table);
      t.deepEqual(
        lacking.filter((need) => !MAY_LACK.includes(need)),
        [],
      );
    }
  });

  test.serial(`workerd ${title} runs typekeep/mini`, async (t) => {
    t.deepEqual(await call('miniFixtures'), { failures: {}, unmade: [] });
  });

  test.serial(`workerd ${title} has its objects kept, shared or refused`, async (t) => {
    const outOfReach = ['shared', 'refused', 'UNSUPPORTED_VALUE'];
    t.deepEqual(await call('fates'), {
      URL: ['copied', 'refused', 'kept'],
      'URL subclass': ['copied', 'refused', 'kept'],
      URLSearchParams: ['copied', 'refused', 'kept'],
      Headers: ['copied', 'copied', 'kept'],
      FormData: ['shared', 'refused', 'kept'],
      Blob: ['shared', 'copied', 'kept'],
      File: ['shared', 'copied', 'kept'],
      DOMException: ['copied', 'copied', 'kept'],
      Request: ['shared', 'copied', 'UNSUPPORTED_VALUE'],
      TextEncoder: outOfReach,
      HTMLRewriter: outOfReach,
      iterator: outOfReach,
      binding: outOfReach,
      context: outOfReach,
    });
    t.regex(await call('refusalOfRequest'), /Request/);
  });

  test.serial(`workerd ${title} leaves a user's classes to the user`, async (t) => {
    t.deepEqual(await call('usersClasses'), [
      [true, { href: 'mine' }, { href: 'mine' }],
      [true, { cents: [5] }, { cents: [5] }],
    ]);
  });
}
