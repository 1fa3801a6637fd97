import test from 'ava';
import { Project, run } from './project.js';
import { runtimes } from './runtimes.js';

/** Fixtures that need these are left out where they are missing. Any other gap fails the test. */
const MAY_LACK = [
  ...['document', 'a way to make a FileList', 'IDBKeyRange', 'postMessage'],
  ...['ImageData', 'ImageBitmap', 'OffscreenCanvas', 'a 2D canvas', 'float16 pixels'],
  ...['DOMMatrix', 'DOMPoint', 'DOMQuad', 'DOMRectReadOnly'],
  ...['AudioData', 'EncodedAudioChunk', 'VideoFrame', 'GPUCompilationInfo'],
  ...['GPUPipelineError', 'QuotaExceededError', 'RTCError', 'WebTransportError'],
];

const env = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
const project = new Project();

test.before(() => {
  project.write('package.json', '{"type": "module"}');
  project.addBuild();
  for (const name of ['tables.mjs', 'mini.mjs']) {
    project.copy(`test/integration/release/projects/runtimes/${name}`, name);
  }
  for (const path of ['fixtures', 'support']) project.copy(`test/${path}`);
});

test.after.always(() => project.remove());

for (const [name, [command, ...args]] of Object.entries(runtimes)) {
  test.serial(`${name}: keeps and refuses the fixtures`, async (t) => {
    const results = JSON.parse(await run(project.root, command, [...args, 'tables.mjs'], { env }));
    for (const [title, { failures, lacking }] of Object.entries(results)) {
      t.deepEqual(failures, {}, title);
      t.deepEqual(
        lacking.filter((need) => !MAY_LACK.includes(need)),
        [],
      );
    }
  });

  test.serial(`${name}: runs typekeep/mini`, async (t) => {
    const reports = JSON.parse(await run(project.root, command, [...args, 'mini.mjs'], { env }));
    t.deepEqual(reports, Array(2).fill({ failures: {}, unmade: [] }));
  });
}
