import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import test from 'ava';
import { runExample } from '../../support/run-example.js';

const folder = new URL('../../../examples/with-packages/', import.meta.url);

test.before(() => {
  if (!existsSync(new URL('node_modules', folder))) execSync('npm ci', { cwd: folder });
});

test('socket-io.js', async (t) => {
  t.is(
    await runExample('with-packages/socket-io.js'),
    'The server got { at: 1970-01-01T00:00:00.000Z, samples: Float32Array(2) [ 0.5, 2 ] } ' +
      'The client got RangeError: Too loud, with the limit 1n',
  );
});

test('indexeddb.js', async (t) => {
  t.regex(
    await runExample('with-packages/indexeddb.js'),
    /^\{.*"blob".*\} A Note with the attachment "hello" It links to itself: true$/,
  );
});

test('notes-app/in-node.js', async (t) => {
  t.is(
    await runExample('with-packages/notes-app/in-node.js'),
    'A Note with a Bookmark: Read https://example.com/tea #later (example.com) ' +
      'To shop: Buy tea #shop; Order at https://example.org #shop (example.org)',
  );
});

test('serializers.js', async (t) => {
  const lines = (name) => `${name} Map(1) { 1n => Float32Array(1) [ 0.5 ] } ${name} a bare string`;
  t.is(
    await runExample('with-packages/serializers.js'),
    `${lines('BSON')} ${lines('MessagePack')}`,
  );
});
