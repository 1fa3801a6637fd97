// Runs the tests of a jsdom window on the other releases, and Jest and Vitest on the latest.
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import test from 'ava';
import { runtimes } from '../release/runtimes.js';
import { repositoryRoot } from '../support/server.js';
import { jsdomPackages, OTHER_JSDOMS } from './jsdoms.js';
import { createProject, DEXIE_PACKAGES, installedPackages, summaryOf } from './project.js';

const WINDOW_TESTS = ['polyfills/jsdom*.test.js', 'clone/jsdom.test.js'];

const manual = readFileSync(join(repositoryRoot, 'docs/polyfills.md'), 'utf8');
const latest = OTHER_JSDOMS.at(-1);

for (const { name, path, runtime } of OTHER_JSDOMS) {
  test.serial(`the tests of a window pass on ${name}, in ${runtime}`, async (t) => {
    const args = [join(installedPackages, '.bin/ava'), ...WINDOW_TESTS];
    const options = {
      cwd: join(installedPackages, '..'),
      env: { ...process.env, JSDOM_PATH: path },
    };
    const output = await promisify(execFile)(runtimes[runtime][0], args, options).then(
      ({ stdout }) => stdout,
      ({ stdout, stderr }) => stdout + stderr,
    );
    t.regex(output, /\d+ tests passed\s*$/);
    t.notRegex(output, /✘/);
  });
}

/** A project on the latest jsdom, with the files that the manual gives under these names. */
function projectOnLatest(t, template, packages, files) {
  const project = createProject(t, template, [...DEXIE_PACKAGES, '@napi-rs/canvas'], {
    links: Object.fromEntries(
      ['jsdom', ...packages].map((name) => [name, join(jsdomPackages, name)]),
    ),
    execPath: runtimes[latest.runtime][0],
  });
  for (const file of files) {
    const pattern = `\`${file}\` +\\| \`([^\`]*)|// ${file}[^\n]*\n([^\`]*)`;
    const [, cell, block] = new RegExp(pattern).exec(manual);
    writeFileSync(join(project.root, file), cell ?? block);
  }
  return project;
}

test.serial("the manual's Jest setup works on the latest jsdom", async (t) => {
  const packages = ['@jest/environment-jsdom-abstract'];
  const { node } = projectOnLatest(t, 'jest', packages, ['jest.config.mjs', 'jsdom-env.cjs']);
  const jest = join(jsdomPackages, 'jest/bin/jest.js');
  const output = await node(jest, '--json', '--runInBand', '--config=jest.config.mjs');
  t.deepEqual(summaryOf(output), [22, 22]);
});

test.serial('a Jest test can open a window of the latest jsdom', async (t) => {
  const { node } = projectOnLatest(t, 'jest-node', [], []);
  const jest = join(jsdomPackages, 'jest/bin/jest.js');
  // Jest needs the flag for the ES modules that jsdom requires.
  const output = await node('--experimental-vm-modules', jest, '--json');
  t.deepEqual(summaryOf(output), [1, 1]);
});

for (const pool of ['forks', 'vmThreads']) {
  test.serial(`the manual's Vitest setup works on the latest jsdom, in ${pool}`, async (t) => {
    const { node } = projectOnLatest(t, 'vitest', ['vitest'], ['vitest.config.mjs']);
    const vitest = join(jsdomPackages, 'vitest/vitest.mjs');
    t.regex(
      await node(vitest, 'run', '--no-color', '--config=vitest.config.mjs', `--pool=${pool}`),
      /Tests +11 passed \(11\)/,
    );
  });
}

test('the manual names the releases that are tested', (t) => {
  const folders = [...OTHER_JSDOMS.map(({ path }) => path), join(installedPackages, 'jsdom')];
  const tested = folders.map((path) =>
    parseInt(JSON.parse(readFileSync(join(path, 'package.json'))).version),
  );
  const [, named] = /tested on jsdom ([^.]*)/i.exec(manual);
  t.deepEqual(named.match(/\d+/g).map(Number), tested.sort());
});
