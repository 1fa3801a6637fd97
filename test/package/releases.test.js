// Programs and pages name our files, so each name that a release had must stay. The lists in
// test/fixtures/releases/ were taken from the released builds, by list-release.js.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import test from 'ava';

const require = createRequire(import.meta.url);

const FOLDER = 'test/fixtures/releases';

for (const list of readdirSync(FOLDER)) {
  const release = list.replace('.json', '');
  const { files, subpaths } = JSON.parse(readFileSync(`${FOLDER}/${list}`, 'utf8'));

  test(`${release}: each public file is still there`, (t) => {
    t.true(files.length > 300);
    t.deepEqual(
      files.filter((path) => !existsSync(path)),
      [],
    );
  });

  for (const [way, load] of Object.entries({ import: (name) => import(name), require })) {
    test(`${release}: each subpath gives its exports to ${way}`, async (t) => {
      const missing = [];
      for (const [subpath, names] of Object.entries(subpaths)) {
        const specifier = `typekeep${subpath.slice(1)}`;
        // To `import`, a script has only a default export, and JSON needs an attribute.
        const isModule = !/(dist\/.*\.cjs|\.json)$/.test(subpath);
        const loaded = isModule ? await load(specifier) : require(specifier);
        for (const name of names.split(' ').filter(Boolean)) {
          if (loaded[name] === undefined) missing.push(`${subpath}: ${name}`);
        }
      }
      t.deepEqual(missing, []);
    });
  }
}
