// The fixture table on Hermes 0.12, the only VM of it on npm. This shows that the code runs once
// the preset has compiled it, with no web or Node globals. It shows nothing of React Native's own
// Blob, URL and FormData, of Intl, or of what a later Hermes does differently.
import { join } from 'node:path';
import test from 'ava';
import { build } from 'esbuild';
import { values } from '../../fixtures/values.js';
import { Project } from '../release/project.js';
import { hermesVm, withPreset } from './toolchain.js';

/** Hermes 0.12 cannot make these. It does make the resizable buffer, but as a fixed one. */
const UNMADE = ['regular expressions', 'an AggregateError', 'Intl objects'];

test('the types, mini, `clone` and the shim keep the fixtures', async (t) => {
  const project = new Project();
  t.teardown(() => project.remove());
  project.addBuild();
  for (const path of ['fixtures', 'support', 'integration/react-native/app']) {
    project.copy(`test/${path}`);
  }
  const { outputFiles, metafile } = await build({
    entryPoints: [join(project.root, 'test/integration/react-native/app/main.js')],
    conditions: ['react-native'],
    // One fixture has the flag `d`, and should fail alone.
    supported: { 'regexp-match-indices': false },
    bundle: true,
    metafile: true,
    write: false,
  });
  t.true(Object.keys(metafile.inputs).some((path) => path.endsWith('dist/cjs/index.js')));
  project.write('app.js', withPreset(outputFiles[0].text, 'app.js', { enableBabelRuntime: false }));

  const { ran, unmade, failures, mini } = JSON.parse(await project.run(hermesVm, '-w', 'app.js'));
  t.deepEqual(failures, {});
  t.deepEqual(unmade, UNMADE);
  t.deepEqual(mini, { failures: {}, unmade: UNMADE });
  t.true(ran > values.length - UNMADE.length);
});
