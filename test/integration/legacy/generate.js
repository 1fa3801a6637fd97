// Writes test/fixtures/documents in Chromium: `node legacy/generate.js [file name...]`.
// Build first. typekeep's own file only gains samples, since what it holds is the guard of the format.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { openBrowser } from '../support/browser.js';

const inPage = new URL('in-page.js', import.meta.url);
const folder = new URL('../../fixtures/documents/', import.meta.url);

const FIRST_TYPES = [
  'arraybuffer',
  'dataview',
  'date',
  'error',
  'errors',
  'imagedata',
  'intl-types',
  'map',
  'primitive-objects',
  'regexp',
  'set',
  'special-numbers',
  'typed-arrays',
];

const camelCase = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
const everyExport = (from) => `import * as all from '${from}'; export default all;`;

/** For each file: the writer's major version, and a module that gives its exports by today's names. */
const WRITERS = {
  'typeson-registry-0.6.2': [
    0,
    `export default {
      Typeson: require('typeson'),
      builtin: require('registry-0/presets/builtin'),
      postmessage: require('registry-0/presets/post-message'),
      ${FIRST_TYPES.map((name) => `${camelCase(name)}: require('registry-0/types/${name}')`)}
    };`,
  ],
  'typeson-registry-1.0.0-alpha.39': [
    1,
    `import Typeson from 'registry-1/dist/index.js';
    export default { Typeson, ...Typeson.presets, ...Typeson.types };`,
  ],
  'typeson-registry-3.0.0': [3, everyExport('./node_modules/registry-3/dist/index.js')],
  'typeson-registry-9.2.1': [9, everyExport('./node_modules/registry-9/dist/index.js')],
  'typeson-registry-12.0.0': [12, everyExport('./node_modules/registry-12/dist/index.js')],
  'typeson-registry-15.3.0': [15, everyExport('./node_modules/registry-15/dist/index.js')],
  typekeep: [null, everyExport('../../dist/index.js')],
};

const DEXIE = 'dexie-export-import';
const DEXIE_MODULE = `export { Dexie } from 'dexie'; export { exportDB } from '${DEXIE}';`;

function bundle(contents) {
  const resolveDir = fileURLToPath(new URL('..', import.meta.url));
  const options = { bundle: true, format: 'esm', write: false, logLevel: 'silent' };
  return buildSync({ stdin: { contents, resolveDir }, ...options }).outputFiles[0].text;
}

async function generate(browser, name, file) {
  if (name === DEXIE) return browser.run(inPage, 'exportDatabase', `/${name}.js`);
  const [major] = WRITERS[name];
  const documents = await browser.run(inPage, 'writeSamples', `/${name}.js`, major);
  const kept = major === null && existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
  return JSON.stringify({ ...documents, ...kept }, null, 2);
}

const names = process.argv.length > 2 ? process.argv.slice(2) : [...Object.keys(WRITERS), DEXIE];
const files = Object.fromEntries(
  names.map((name) => [`/${name}.js`, bundle(name === DEXIE ? DEXIE_MODULE : WRITERS[name][1])]),
);
const browser = await openBrowser('chromium', { files });
try {
  for (const name of names) {
    const file = new URL(`${name}.json`, folder);
    writeFileSync(file, `${await generate(browser, name, file)}\n`);
  }
} finally {
  await browser.close();
}
