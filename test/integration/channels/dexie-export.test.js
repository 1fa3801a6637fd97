// The migration page's recipe, on a file that dexie-export-import has written.
import { readFileSync } from 'node:fs';
import test from 'ava';
import { transformSync } from 'esbuild';
import { parse } from '../../../dist/esm/index.js';
import { samplesOf } from '../release/samples/blocks.js';

const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');
const file = JSON.parse(read('test/fixtures/documents/dexie-export-import.json'));
// Dexie does not write a CryptoKey's contents, and Node has no pictures.
const isReadable = (row) => !/CryptoKey|Image/.test(row.name ?? row.$[0]);
for (const table of file.data.data) table.rows = table.rows.filter(isReadable);
const text = JSON.stringify(file);

const build = new URL('../../../dist/esm/index.js', import.meta.url);
const recipe = samplesOf(read('docs/migration-typeson.md'))
  .find(({ code }) => code.includes('function readDexieExport'))
  .code.replace("'typekeep'", `'${build}'`);
const { code } = transformSync(recipe, { loader: 'ts' });
const { readDexieExport } = await import(`data:text/javascript,${encodeURIComponent(code)}`);

const isDate = (value) => value instanceof Date;
const holdsDate = (value) =>
  isDate(value) || (Object(value) === value && Object.values(value).some(isDate));

test('the recipe revives every row of both kinds of table', (t) => {
  const { inbound, outbound } = readDexieExport(text);
  t.deepEqual([inbound.length, outbound.length], [60, 60]);
  const byKey = new Map(outbound);
  for (const row of inbound) {
    t.deepEqual(Object.keys(row), ['name', 'value']);
    t.true(byKey.has(row.name));
  }
  for (const values of [inbound.map(({ value }) => value), [...byKey.values()]]) {
    t.true(values.some(holdsDate));
  }
  t.true(byKey.get('a Blob').a instanceof Blob);
});

test('parse on the whole file revives nothing', (t) => {
  t.deepEqual(parse(text), JSON.parse(text));
});
