import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import test from 'ava';
import { sendLargeBlob } from './scenarios.js';

const runScript = (name, ...parameters) =>
  promisify(execFile)(process.execPath, [
    fileURLToPath(new URL(name, import.meta.url)),
    ...parameters,
  ]);

const EQUIPPED = ['GPUCompilationInfo', 'float16 pixels', 'RTCError', 'postMessage'];

const NOT_IN_JSDOM = ['MessageChannel', 'ReadableStream', 'Response'];
const BARE = [
  ...EQUIPPED,
  ...['document', 'a way to make a FileList', 'IDBKeyRange'],
  ...['ImageData', 'ImageBitmap', 'OffscreenCanvas'],
  ...['DOMMatrix', 'DOMPoint', 'DOMQuad', 'DOMRectReadOnly'],
  ...['AudioData', 'EncodedAudioChunk', 'VideoFrame'],
  ...['GPUPipelineError', 'QuotaExceededError', 'WebTransportError'],
];

/** Fixtures that need these are left out there. Any other gap fails the test. */
const MAY_LACK = {
  node: BARE,
  'bare jsdom': [...BARE, ...NOT_IN_JSDOM, 'crypto.subtle', 'structuredClone'],
  'node with canvas': [...EQUIPPED, 'document'],
  'node with @napi-rs/canvas': [...EQUIPPED, 'document'],
  'inside jsdom': [...EQUIPPED, ...NOT_IN_JSDOM],
  'beside jsdom': [...EQUIPPED, 'document'],
};

for (const [setup, allowed] of Object.entries(MAY_LACK)) {
  test.serial(`${setup}: keeps and refuses the fixtures`, async (t) => {
    const { stdout } = await runScript('in-node.js', setup);
    for (const { failures, lacking } of Object.values(JSON.parse(stdout))) {
      t.deepEqual(failures, {});
      t.deepEqual(
        lacking.filter((need) => !allowed.includes(need)),
        [],
      );
    }
  });
}

test.serial(`jsdom: reads Blobs at once under the polyfill of typeson-registry`, async (t) => {
  const { stdout } = await runScript('under-registry-polyfill.js');
  t.deepEqual(JSON.parse(stdout), { failures: {}, lacking: [] });
});

test.serial('node: keeps 50 MB of a Blob, byte for byte', async (t) => {
  t.deepEqual(await sendLargeBlob(false), { size: 50 * 2 ** 20, same: 50 * 2 ** 20 });
});
