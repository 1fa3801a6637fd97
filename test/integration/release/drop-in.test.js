// typekeep under the names `typeson` and `typeson-registry`, against the packages that own them.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import test from 'ava';
import { Project, rootPackages, run } from './project.js';
import { runtimes } from './runtimes.js';

const NAMES = ['typeson', 'typeson-registry'];

const original = new Project('drop-in');
const aliased = new Project('drop-in');

test.before(() => {
  original.addBuild();
  for (const name of NAMES) {
    original.link(join(rootPackages, name), `node_modules/${name}`);
    aliased.addBuild(name);
  }
});

test.after.always(() => [original, aliased].forEach((project) => project.remove()));

// typeson-registry needs a later Node than typekeep does.
const node = (project, ...args) => run(project.root, runtimes['Node 22'][0], args);

const evaluate = async (project, code) =>
  JSON.parse(await node(project, '--input-type=module', '-e', code));

const theirFiles = (folder, pattern) =>
  readdirSync(join(rootPackages, folder), { recursive: true })
    .filter((path) => pattern.test(path))
    .map((path) => `${folder}/${path}`);

const PRELUDE = `
  import { createRequire } from 'node:module';
  const require = createRequire(import.meta.url);
  const print = (value) => console.log(JSON.stringify(value));`;

for (const name of NAMES) {
  test.serial(`${name}: each export is there, and of its kind`, async (t) => {
    const code = `${PRELUDE}
      const kindOf = (value) => (Array.isArray(value) ? 'list' : typeof value);
      const kinds = (way, all) => Object.keys(all).map((key) => [way, key, kindOf(all[key])].join());
      print([...kinds('import', await import('${name}')), ...kinds('require', require('${name}'))]);`;
    const theirs = await evaluate(original, code);
    const ours = await evaluate(aliased, code);
    t.true(theirs.length >= 30);
    t.deepEqual(
      theirs.filter((entry) => !ours.includes(entry)),
      [],
    );
  });
}

const NODE16 = { module: 'node16', lib: ['ESNext', 'DOM'] };

test.serial('a typed program compiles, and prints the same', async (t) => {
  const outputs = [];
  for (const project of [original, aliased]) {
    const options = { ...NODE16, noEmit: false, skipLibCheck: project === original };
    t.is(await project.compile(['program.mts'], options), '');
    outputs.push(await node(project, 'program.mjs'));
  }
  t.regex(outputs[0], /^\["Point",true/);
  t.is(outputs[1], outputs[0]);
});

test.serial('each of their type names compiles under both aliases', async (t) => {
  const names = theirFiles('typeson/dist', /\.d\.ts$/).flatMap(
    (path) => readFileSync(join(rootPackages, path), 'utf8').match(/(?<=^export type )\w+/gm) ?? [],
  );
  t.true(names.length > 30);
  const uses = NAMES.flatMap((from) => names.map((name) => `import('${from}').${name}`));
  const files = ['names.mts', 'names.cts'];
  for (const file of files) aliased.write(file, `export type All = [${uses}];`);
  t.is(await aliased.compile(files, NODE16), '');
});

test.serial('their types and ours can be assigned to each other', async (t) => {
  t.is(await original.compile(['mixed.mts'], { ...NODE16, skipLibCheck: true }), '');
});

/** Runs a classic script, and gives the globals that it set. */
function globalsOf(project, path) {
  const globals = {};
  try {
    runInNewContext(readFileSync(join(project.root, 'node_modules', path), 'utf8'), globals);
  } catch (error) {
    // eslint-disable-next-line preserve-caught-error -- the cause would print a minified script
    throw new Error(`${path}: ${error.message}`);
  }
  return globals;
}

const specScripts = theirFiles('typeson-registry/dist', /\/.*\.umd\.cjs$/);

test.serial('each of their scripts has a counterpart that sets the same global', (t) => {
  const wholes = NAMES.flatMap((name) => theirFiles(`${name}/dist`, /^\w+\.umd(\.min)?\.c?js$/));
  t.true(specScripts.length > 50 && wholes.length === 4);
  for (const path of [...wholes, ...specScripts]) {
    const [theirs, ours] = [original, aliased].map((project) => globalsOf(project, path));
    t.deepEqual(Object.keys(ours), Object.keys(theirs), path);
    const [[name, value]] = Object.entries(theirs);
    t.is(Array.isArray(ours[name]), Array.isArray(value), path);
    if (Array.isArray(value)) continue;
    t.deepEqual(
      Object.keys(value).filter((key) => !(key in ours[name])),
      [],
      path,
    );
  }
});

test.serial(
  'each script of a type or preset can be required, and holds what its module does',
  (t) => {
    const require = createRequire(join(aliased.root, 'package.json'));
    const { Typeson } = require('typeson');
    const namesIn = (specs) => Object.keys(new Typeson().register(specs).types);
    for (const path of specScripts) {
      const module = path.replace('/dist', '').replace('.umd.cjs', '');
      t.deepEqual(namesIn(require(path)), namesIn(require(module).default), path);
    }
  },
);

test.serial('the paths that their READMEs name can be imported and required', async (t) => {
  const readmes = NAMES.map((name) => readFileSync(join(rootPackages, name, 'README.md'), 'utf8'));
  const paths = [...new Set(readmes.join().match(/(?<=')typeson-registry\/[\w/.-]+(?=')/g))];
  t.true(paths.length > 5);
  const counts = await evaluate(
    aliased,
    `${PRELUDE}
    const { Typeson } = require('typeson');
    const counts = [];
    for (const path of ${JSON.stringify(paths)}) {
      for (const all of [require(path), await import(path)]) {
        const found = path.endsWith('polyfills') ? all : new Typeson().register(all).types;
        counts.push('default' in found ? 0 : Object.keys(found).length);
      }
    }
    print(counts);`,
  );
  t.false(counts.includes(0));
});

test.serial(
  'each file of their polyfills can be imported, and has its declared exports',
  async (t) => {
    for (const path of theirFiles('typeson-registry/polyfills', /(?<!index)\.js$/)) {
      const declarations = path.replace('/polyfills', '/dist/polyfills').replace(/js$/, 'd.ts');
      const declared = readFileSync(join(rootPackages, declarations), 'utf8').match(
        /(?<=^export (?:class|function|const|\{) )\w+/gm,
      );
      const code = `import { ${[...new Set(declared)]} } from '${path}'; console.log(true);`;
      t.true(declared.length > 0 && (await evaluate(aliased, code)), path);
    }
  },
);
