// Lists the public names of the build in dist/, for releases.test.js. At a release, after a build:
//
//   node test/package/list-release.js 2b91885
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

const require = createRequire(resolve('package.json'));

const PUBLIC_MODULE =
  /^(esm|cjs)\/(index|(clone|mini|indexeddb)\/index|polyfills\/(index|auto|createObjectURL)|(types|presets)\/[^/]+)\.(m?js|d\.ts)$/;

const [commit] = process.argv.slice(2);
if (!commit) throw new Error('Name the commit of the release.');

const files = readdirSync('dist', { recursive: true })
  .filter((path) => statSync(`dist/${path}`).isFile())
  .filter((path) => !/^(esm|cjs)\//.test(path) || PUBLIC_MODULE.test(path))
  .map((path) => `dist/${path}`)
  .sort();

/** The subpaths that lead to a file by a pattern in `exports`. */
function patternSubpathsOf(file) {
  const spec = /^dist\/cjs\/((?:types|presets)\/.*)\.js$/.exec(file)?.[1];
  if (spec) return [`./${spec}`, `./${spec}.js`];
  return file.endsWith('.cjs') ? [`./${file}`] : [];
}

const subpaths = [
  ...Object.keys(require('./package.json').exports).filter((key) => !key.includes('*')),
  ...files.flatMap(patternSubpathsOf),
  // `./polyfills/*.js` stands for these.
  ...readdirSync('node_modules/typeson-registry/polyfills')
    .filter((name) => name.endsWith('.js'))
    .map((name) => `./polyfills/${name}`),
].sort();

function exportsOf(subpath) {
  const loaded = require(`typekeep${subpath.slice(1)}`);
  const hasNames = !Array.isArray(loaded) && subpath !== './package.json';
  return hasNames ? Object.keys(loaded).sort().join(' ') : '';
}

const list = { subpaths: Object.fromEntries(subpaths.map((key) => [key, exportsOf(key)])), files };
writeFileSync(
  new URL(`../fixtures/releases/${commit}.json`, import.meta.url),
  `${JSON.stringify(list, null, 2)}\n`,
  // A release's list is never replaced.
  { flag: 'wx' },
);
