// The `exports` of package.json, on the built package.
import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import test from 'ava';

const require = createRequire(import.meta.url);

const PUBLIC =
  /^(index|clone\/index|polyfills\/(index|auto|createObjectURL)|(types|presets)\/[^/]+)\.js$/;

const resolvers = {
  esm: (specifier) => fileURLToPath(import.meta.resolve(specifier)),
  cjs: require.resolve,
};

for (const [format, resolve] of Object.entries(resolvers)) {
  test(`${format}: the public modules are reachable, and no others`, (t) => {
    const folder = `dist/${format}`;
    const modules = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith('.js'));
    const reached = new Set();
    for (const path of modules) {
      for (const form of [path, path.replace(/\.js$/, ''), path.replace(/\/?index\.js$/, '')]) {
        for (const prefix of ['/', '/dist/', `/${folder}/`]) {
          try {
            const file = resolve(`typekeep${prefix}${form}`.replace(/\/$/, ''));
            if (existsSync(file)) reached.add(relative(folder, file));
          } catch (error) {
            t.regex(error.code, /PATH_NOT_EXPORTED|MODULE_NOT_FOUND/);
          }
        }
      }
    }
    t.deepEqual([...reached].sort(), modules.filter((path) => PUBLIC.test(path)).sort());
  });
}
