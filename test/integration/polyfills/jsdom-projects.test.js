// Programs that load jsdom themselves, each in a process of its own.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { repositoryRoot } from '../support/server.js';
import { jsdomPath } from './jsdoms.js';
import { createProject, DEXIE_PACKAGES } from './project.js';

const links = { jsdom: jsdomPath };

test.serial('dexie-export-import exports and imports a File beside a new window', async (t) => {
  const { node } = createProject(t, 'scripts', DEXIE_PACKAGES, { links });
  t.deepEqual(JSON.parse(await node('dexie.cjs')), [true, 'all.bin', 'a/b', 5, true]);
});

test.serial("a setup for typeson-registry runs under that package's name", async (t) => {
  const { node } = createProject(t, 'scripts', ['canvas'], { links, name: 'typeson-registry' });
  t.deepEqual(JSON.parse(await node('registry-setup.mjs')), {
    isList: true,
    bytes: [0xff, 0xfe, 0, 200],
    firstRequest: 'a',
    bottom: 6,
    pixel: [1, 2, 3, 255],
  });
});

test.serial("where jsdom's internals are hidden, what needs them names them", async (t) => {
  const { node } = createProject(t, 'scripts', [], { links });
  const { failures, working } = JSON.parse(await node('hidden-internals.cjs'));
  t.is(failures.length, 3);
  for (const message of failures) t.regex(message, /jsdom: its internal implForWrapper was not/);
  t.deepEqual(working, ['a.txt', 'object']);
});

test.serial('the samples of the manual print what they say', async (t) => {
  const { node } = createProject(t, 'scripts', [], { links });
  const manual = readFileSync(join(repositoryRoot, 'docs/polyfills.md'), 'utf8');
  const samples = [...manual.matchAll(/```js\n([^`]*; \/\/ → (.*)\n)```/g)];
  t.true(samples.some(([, sample]) => sample.includes('JSDOM')));
  for (const [, sample, expected] of samples) {
    t.is((await node('--input-type=module', '--eval', sample)).trim(), expected);
  }
});
