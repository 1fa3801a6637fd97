// The migration page's `overrides`, with npm itself and a registry on loopback.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import test from 'ava';
import { repositoryRoot } from '../support/server.js';
import { Project } from './project.js';

const require = createRequire(import.meta.url);
const page = readFileSync(join(repositoryRoot, 'docs/migration-typeson.md'), 'utf8');
const { overrides } = JSON.parse(/```json\n([^]*?)```/.exec(page)[1]);

const DEPENDENCY = {
  name: 'uses-typeson',
  version: '1.0.0',
  dependencies: { typeson: '^9.0.0', 'typeson-registry': '^11.0.0' },
};
const DEPENDENCY_CODE = `
  const { Typeson } = require('typeson');
  const { builtin } = require('typeson-registry');
  const names = ['typeson', 'typeson-registry'].map((name) => require(name + '/package.json').name);
  console.log(names.join(), new Typeson().register(builtin).stringify({ at: new Date(5) }));`;

async function tarballOf(manifest, fill) {
  const project = new Project();
  try {
    project.write('package.json', JSON.stringify({ ...manifest, scripts: {} }));
    fill(project);
    return readFileSync(join(project.root, (await project.run('npm', 'pack', '--silent')).trim()));
  } finally {
    project.remove();
  }
}

/** Serves each package's list of versions at its name, and its files at `name.tgz`. */
async function openRegistry(t, packages) {
  const files = new Map();
  const server = createServer(({ url }, response) =>
    response.writeHead(files.has(url) ? 200 : 404).end(files.get(url)),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close());
  const origin = `http://127.0.0.1:${server.address().port}`;
  for (const [manifest, fill] of packages) {
    const { name, version, dependencies } = manifest;
    const dist = { tarball: `${origin}/${name}.tgz` };
    const versions = { [version]: { name, version, dependencies, dist } };
    files.set(`/${name}`, JSON.stringify({ name, versions, 'dist-tags': { latest: version } }));
    files.set(`/${name}.tgz`, await tarballOf(manifest, fill));
  }
  return origin;
}

test('overrides give a dependency typekeep under both names', async (t) => {
  const registry = await openRegistry(t, [
    [require('../../../package.json'), (project) => project.copy('dist')],
    [DEPENDENCY, (project) => project.write('index.js', DEPENDENCY_CODE)],
  ]);
  // The application may have the aliases as dependencies of its own too.
  for (const dependencies of [{}, overrides]) {
    const app = new Project();
    t.teardown(() => app.remove());
    app.write('package.json', JSON.stringify({ dependencies, overrides }));
    const settings = [
      `--registry=${registry}`,
      '--cache=cache',
      '--no-audit',
      '--no-update-notifier',
    ];
    await app.run('npm', 'install', 'uses-typeson', ...settings);
    t.is(
      await app.node('-e', "require('uses-typeson')"),
      'typekeep,typekeep {"at":5,"$types":{"at":"date"}}\n',
    );
  }
});

test('the alias has the exports of older releases, back to the first with named ones', async (t) => {
  const ours = await import('../../../dist/esm/index.js');
  for (const release of ['registry-3', 'registry-9', 'registry-12']) {
    const names = Object.keys(await import(release));
    t.true(names.length > 30);
    t.deepEqual(
      names.filter((name) => !(name in ours)),
      [],
    );
  }
  t.is(typeof require('registry-1'), 'function');
});
