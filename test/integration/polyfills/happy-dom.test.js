import test from 'ava';
import { runtimes } from '../release/runtimes.js';
import { pathOf } from '../web/implementations.js';
import { createProject, summaryOf } from './project.js';

const TEST_COUNT = 136;

function projectOf(t, template, packages) {
  const links = Object.fromEntries(packages.map((name) => [name, pathOf(name)]));
  const [execPath] = runtimes['Node 26'];
  return createProject(t, template, ['fake-indexeddb'], { links, execPath });
}

test.serial('a Vitest project on happy-dom needs only the setup line', async (t) => {
  const { node } = projectOf(t, 'happy-dom-vitest', ['vitest', 'happy-dom']);
  const output = await node(pathOf('vitest/vitest.mjs'), 'run', '--no-color');
  t.regex(output, RegExp(`Tests +${TEST_COUNT} passed \\(${TEST_COUNT}\\)`));
});

test.serial('a Jest project on happy-dom needs only the setup line', async (t) => {
  const { node } = projectOf(t, 'happy-dom-jest', ['@happy-dom/jest-environment']);
  const output = await node(pathOf('jest/bin/jest.js'), '--json', '--runInBand');
  t.deepEqual(summaryOf(output), [TEST_COUNT, TEST_COUNT]);
});
