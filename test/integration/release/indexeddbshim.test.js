// A published client of typeson-registry, running on typekeep.
import { join } from 'node:path';
import test from 'ava';
import { ensureInstalled } from '../support/packages.js';
import { projects, run } from './project.js';
import { runtimes } from './runtimes.js';

const folder = join(projects, 'indexeddbshim');
let results;

test.before(async () => {
  ensureInstalled(folder);
  results = JSON.parse(await run(folder, runtimes['Node 22'][0], ['client.js']));
});

function checkAll(t, outcomes, expected) {
  t.true(Object.keys(outcomes).length > 20);
  for (const [name, outcome] of Object.entries(outcomes)) t.is(outcome, expected, name);
}

test('its import resolves to typekeep', (t) =>
  t.deepEqual(results.redirected, ['typeson-registry']));

test('it stores and reads each cloneable fixture', (t) => checkAll(t, results.kept, 'kept'));

test('it refuses what cannot be cloned', (t) => checkAll(t, results.refused, 'DataCloneError'));

test('generated keys, indexes and cursors work on typed values', (t) => {
  t.deepEqual(results.indexed, ['2 5 bigint 3', '1 9 bigint 1']);
});

test('it stores a File that can be read at once, and refuses another Blob', (t) => {
  t.deepEqual(results.file, ['n.bin', 5, 0, 255]);
  t.is(results.nativeBlob, 'ASYNC_REQUIRED');
});
