import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { Project } from '../release/project.js';
import { repositoryRoot } from '../support/server.js';
import { hermesCompiler, withPreset } from './toolchain.js';

const dist = join(repositoryRoot, 'dist');
// The files `typeson.*` are copies of `index.*`.
const scripts = readdirSync(dist, { recursive: true }).filter((path) =>
  /^(?!typeson\.).*\.[cm]?js$/.test(path),
);

const compile = (path, options) =>
  withPreset(readFileSync(join(dist, path), 'utf8'), join(dist, path), options);

test('the preset refuses a static block, as the next test assumes', (t) => {
  t.throws(() => withPreset('class A { static {} }', 'a.js'), { message: /static/i });
});

test('the preset compiles every script of the build', (t) => {
  t.true(scripts.length > 100);
  for (const path of scripts) t.notThrows(() => compile(path), path);
});

test('a current Hermes compiles what the `react-native` condition gives', async (t) => {
  const project = new Project();
  t.teardown(() => project.remove());
  // Metro wraps each module in a function.
  const modules = scripts
    .filter((path) => /^cjs.*\.js$/.test(path))
    .map((path) => compile(path, { unstable_transformProfile: 'hermes-stable' }))
    .map((code) => `__d(function (require, module, exports) {\n${code}\n});\n`);
  project.write('app.js', modules.join(''));
  await project.run(hermesCompiler, '-w', '-emit-binary', '-out', 'app.hbc', 'app.js');
  t.true(readFileSync(join(project.root, 'app.hbc')).includes('TypesonError'));
});
