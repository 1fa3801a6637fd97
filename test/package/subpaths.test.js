// The `exports` of package.json, on the built package.
import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { entryPoints, specModules } from '../../entry-points.js';

const require = createRequire(import.meta.url);

const PUBLIC =
  /^(index|(clone|mini|indexeddb)\/index|polyfills\/(index|auto|createObjectURL)|(types|presets)\/[^/]+)\.js$/;

const filesIn = (folder) => readdirSync(folder, { recursive: true });

/** Each module of the build, and each path that a type's helper has in the source. */
const modules = [...filesIn('dist/esm'), ...filesIn('dist/cjs')]
  .filter((path) => path.endsWith('.js'))
  .flatMap((path) => [path, path.replace(/^internal\//, '')]);

const publicModules = [...new Set(modules.filter((path) => PUBLIC.test(path)))].sort();

const resolvers = {
  import: (specifier) => fileURLToPath(import.meta.resolve(specifier)),
  require: require.resolve,
};

for (const [way, resolve] of Object.entries(resolvers)) {
  test(`${way}: the public modules are reachable, and no others`, (t) => {
    const reached = new Set();
    for (const path of new Set(modules)) {
      for (const form of [path, path.replace(/\.js$/, ''), path.replace(/\/?index\.js$/, '')]) {
        for (const prefix of ['/', '/dist/', '/dist/esm/', '/dist/cjs/']) {
          try {
            const file = resolve(`typekeep${prefix}${form}`.replace(/\/$/, ''));
            if (existsSync(file)) reached.add(relative('dist/cjs', file).replace(/mjs$/, 'js'));
          } catch (error) {
            t.regex(error.code, /PATH_NOT_EXPORTED|MODULE_NOT_FOUND/);
          }
        }
      }
    }
    t.deepEqual([...reached].sort(), publicModules);
  });
}

test('the patterns give bundlers the types and presets, and none of their helpers', (t) => {
  const matched = filesIn('dist/esm').filter((path) => /^(types|presets)\/.*\.js$/.test(path));
  t.deepEqual(matched.sort(), specModules.map((path) => path.replace(/ts$/, 'js')).sort());
});

for (const [way, load] of Object.entries({ import: (name) => import(name), require })) {
  test(`${way}: subpaths share their values with the root`, async (t) => {
    const roots = [await load('typekeep'), await load('typekeep/polyfills')];
    const shared = new Set(roots.flatMap(Object.values));
    // `proto` is not in the root, `auto` exports nothing, and the other two have exports of their own.
    for (const path of entryPoints.filter(
      (path) => !/\/(proto|auto)\.ts$|^(mini|indexeddb)\//.test(path),
    )) {
      const specifier = `typekeep/${path}`.replace('/index.ts', '').replace(/\.ts$/, '.js');
      const loaded = await load(specifier);
      t.deepEqual(Object.keys(loaded).sort(), Object.keys(require(specifier)).sort(), path);
      for (const [name, value] of Object.entries(loaded))
        t.true(shared.has(value), `${path}: ${name}`);
    }
  });
}

for (const path of ['cjs/index.mjs', 'esm/index.js', 'index.js', 'index.min.js']) {
  test(`dist/${path} keeps the names of classes`, async (t) => {
    const library = await import(`../../dist/${path}`);
    for (const name of ['Typeson', 'TypesonError', 'TypesonPromise', 'Undefined', 'Replicator']) {
      t.is(library[name].name, name);
    }
  });
}
