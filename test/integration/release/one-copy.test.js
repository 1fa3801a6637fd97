// Wherever the package is loaded, `import` and `require` share one copy, and the released subpaths work.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import test from 'ava';
import * as esbuild from 'esbuild';
import { fromOwn } from './bundlers.js';
import { integrationPackages, Project } from './project.js';
import { runtimes } from './runtimes.js';

const SHARED = 'true,true,true\n';

const project = new Project('one-copy');
const main = join(project.root, 'main.mjs');

test.before(() => {
  project.addBuild();
  project.copy('test/fixtures/releases/2b91885.json', 'release.json');
});

test.after.always(() => project.remove());

for (const [name, command] of Object.entries(runtimes)) {
  test.serial(name, async (t) => {
    t.is(await project.run(...command, 'main.mjs'), SHARED);
    t.is(await project.run(...command, 'subpaths.mjs'), '[]\n');
  });
}

async function passedTests(...args) {
  await project.node(...args, '--outputFile=report.json');
  return JSON.parse(readFileSync(join(project.root, 'report.json'), 'utf8')).numPassedTests;
}

test.serial('Jest, with CommonJS and with modules', async (t) => {
  const jest = [join(integrationPackages, 'jest/bin/jest.js'), '--json', '--runInBand'];
  t.is(await passedTests(...jest, '--testMatch=**/*.test.cjs'), 2);
  t.is(await passedTests('--experimental-vm-modules', ...jest, '--testMatch=**/*.test.mjs'), 2);
});

test.serial('Vitest', async (t) => {
  const vitest = [join(integrationPackages, 'vitest/vitest.mjs'), 'run', '--globals'];
  for (const pool of ['forks', 'vmThreads']) {
    t.is(await passedTests(...vitest, 'modules', `--pool=${pool}`, '--reporter=json'), 2, pool);
  }
});

/** Each writes a program that must run without the package. Most ignore the `module` condition. */
const DEPLOYERS = {
  esbuild: (outfile) =>
    esbuild.build({ entryPoints: [main], outfile, bundle: true, platform: 'node', format: 'esm' }),

  'esbuild with conditions of its own': (outfile) =>
    esbuild.build({
      entryPoints: [main],
      outfile,
      bundle: true,
      platform: 'node',
      format: 'esm',
      conditions: ['production'],
    }),

  async Rolldown(file) {
    const { build } = await import(pathToFileURL(fromOwn.resolve('rolldown')));
    await build({ input: main, platform: 'node', output: { file } });
  },

  "Bun's bundler": (file) =>
    project.run(runtimes.Bun[0], 'build', main, '--target=node', `--outfile=${file}`),

  async "Vercel's file tracer"(file) {
    const { fileList } = await fromOwn('@vercel/nft').nodeFileTrace([main], { base: project.root });
    for (const path of fileList) cpSync(join(project.root, path), join(file, '..', path));
  },
};

for (const [name, deploy] of Object.entries(DEPLOYERS)) {
  test.serial(`deployed by ${name}`, async (t) => {
    const server = new Project();
    t.teardown(() => server.remove());
    await deploy(join(server.root, 'main.mjs'));
    t.is(await server.node('main.mjs'), SHARED);
  });
}
