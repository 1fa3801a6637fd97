// Which files Node reads, since its time to start follows their number and length.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative } from 'node:path';
import test from 'ava';
import * as streams from '../../streams/index.ts';

const require = createRequire(import.meta.url);

/** Runs CommonJS in a new process, and gives what it printed last. */
const evaluate = (code) => JSON.parse(execFileSync(process.execPath, ['-e', code]));

const filesLoadedBy = (code) =>
  evaluate(`${code}; console.log(JSON.stringify(Object.keys(require.cache)))`).map((path) =>
    relative('dist/cjs', path),
  );

test('a round trip loads the library, and not the streams', (t) => {
  t.deepEqual(
    filesLoadedBy(`const { parse, stringify } = require('typekeep'); parse(stringify(new Set()))`),
    ['index.js', 'chunks/library.js'],
  );
});

test('the first call of a stream function loads the streams', (t) => {
  t.deepEqual(filesLoadedBy(`require('typekeep').parseStream()`), [
    'index.js',
    'chunks/library.js',
    'chunks/streams.js',
  ]);
});

test('mini loads one file', (t) => {
  t.deepEqual(filesLoadedBy(`require('typekeep/mini')`), ['mini/index.js']);
  t.notRegex(readFileSync('dist/cjs/mini/index.mjs', 'utf8'), /^import /m);
});

test('each export of the streams is a plain function, for which the root can stand in', (t) => {
  for (const [name, value] of Object.entries(streams)) {
    t.regex(String(value), /^(async )?function/, name);
    t.is(require('typekeep')[name].name, name);
  }
});

test('the streams use the copy of the library that was loaded, though the cache is emptied', (t) => {
  const isSameCopy = evaluate(`
    const { fromStream, TypesonError } = require('typekeep');
    for (const path in require.cache) delete require.cache[path];
    fromStream('{"a":1,"$types":{"a":"none"}}\\n').catch((error) =>
      console.log(String(error instanceof TypesonError)));`);
  t.true(isSameCopy);
});
