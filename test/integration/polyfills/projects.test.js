import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import * as polyfills from '../../../dist/esm/polyfills/index.js';
import { repositoryRoot } from '../support/server.js';
import {
  CANVAS_CHOICES,
  createProject,
  DEXIE_PACKAGES,
  installedPackages,
  summaryOf,
} from './project.js';

for (const canvas of CANVAS_CHOICES) {
  const choice = canvas[0] ?? 'no canvas package';

  test.serial(`a Jest project needs only the setup line, with ${choice}`, async (t) => {
    const { node } = createProject(t, 'jest', [
      'jest-environment-jsdom',
      ...DEXIE_PACKAGES,
      ...canvas,
    ]);
    const jest = join(installedPackages, 'jest/bin/jest.js');
    t.deepEqual(summaryOf(await node(jest, '--json', '--runInBand')), [22, 22]);
  });

  test.serial(`a Vitest project needs only the setup line, with ${choice}`, async (t) => {
    const { node } = createProject(t, 'vitest', ['vitest', 'jsdom', ...DEXIE_PACKAGES, ...canvas]);
    const vitest = join(installedPackages, 'vitest/vitest.mjs');
    t.deepEqual(summaryOf(await node(vitest, 'run', '--reporter=json')), [11, 11]);
  });

  test.serial(`both module formats find ${choice}`, async (t) => {
    const { node } = createProject(t, 'scripts', canvas);
    const expected = canvas[0] ? /^1,2,3,255$/m : /OffscreenCanvas is not defined/;
    for (const format of ['require', 'import']) t.regex(await node('bitmap.cjs', format), expected);
  });
}

test.serial('a canvas package that cannot load gives way to the other, or is named', async (t) => {
  const outcomes = [
    [['@napi-rs/canvas'], /^1,2,3,255$/m],
    [[], /canvas failed to load: not built/],
  ];
  for (const [others, expected] of outcomes) {
    const { root, node } = createProject(t, 'scripts', others);
    mkdirSync(join(root, 'node_modules/canvas'));
    writeFileSync(join(root, 'node_modules/canvas/index.js'), 'throw new Error("not built");');
    t.regex(await node('bitmap.cjs', 'import'), expected);
  }
});

test("everything that typeson-registry's polyfills declare is exported", (t) => {
  const folder = join(installedPackages, 'registry-15/dist/polyfills');
  const names = readdirSync(folder)
    .filter((file) => file.endsWith('.d.ts'))
    .flatMap(
      (file) =>
        readFileSync(join(folder, file), 'utf8').match(/(?<=^export (class|function) )\w+/gm) ?? [],
    );
  t.true(names.includes('SyncBlob'));
  t.deepEqual(
    names.filter((name) => typeof polyfills[name] !== 'function'),
    [],
  );
});

test.serial('the declarations compile with and without the DOM library', async (t) => {
  const { node } = createProject(t, 'scripts', []);
  const tsc = join(repositoryRoot, 'node_modules/typescript/bin/tsc');
  for (const lib of ['es2022', 'es2022,dom']) {
    const flags = ['--noEmit', '--strict', '--module', 'node16', '--lib', lib];
    t.is(await node(tsc, ...flags, 'consumer.mts'), '');
  }
});
