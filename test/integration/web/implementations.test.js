// Each script replaces globals, so it runs in a process of its own.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import test from 'ava';
import { runtimes } from '../release/runtimes.js';
import { implementations } from './implementations.js';

async function run(...args) {
  const [node] = runtimes['Node 26'];
  const options = { cwd: implementations, timeout: 120_000 };
  return JSON.parse((await promisify(execFile)(node, args, options)).stdout);
}

for (const [name, installed] of Object.entries({
  undici: ['FormData', 'Headers'],
  'node-fetch': ['Blob', 'File', 'FormData', 'Headers'],
  'whatwg-fetch': ['Headers'],
  'formdata-polyfill': ['Blob', 'File', 'FormData'],
  'formdata-node': ['Blob', 'File', 'FormData'],
})) {
  test.serial(`the classes of ${name} work as the globals`, async (t) => {
    t.deepEqual(await run('fetch-package.js', name), { installed, failures: [] });
  });
}

test.serial('a window of happy-dom need not be the global object', async (t) => {
  t.deepEqual(await run('own-window.js'), [
    [true, 'a.txt', 'é'],
    [true, 'a.txt', 'é'],
    [true, 2],
  ]);
});

test.serial('fake timers do not change what is written', async (t) => {
  t.deepEqual(await run('fake-timers.js'), { changed: [], isStreamed: true });
});
