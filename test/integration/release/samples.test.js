// Compiles and runs the `js` and `ts` blocks of the manual, each alone, on the built package.
// samples/blocks.js tells the marks that a block may have, and samples/arrows.js what is asserted.
// For some pages only, name them: `npx ava release/samples.test.js -- docs/streams.md`.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import test from 'ava';
import { ensureInstalled } from '../support/packages.js';
import { repositoryRoot } from '../support/server.js';
import { integrationPackages, Project, rootPackages, run } from './project.js';
import { withAssertions } from './samples/arrows.js';
import { samplesOf } from './samples/blocks.js';

const ts = createRequire(`${rootPackages}/`)('typescript');

const project = new Project('samples');

/** Every Markdown file of the repository, whether or not it has been committed yet. */
const allPages = execFileSync(
  'git',
  ['ls-files', '--cached', '--others', '--exclude-standard', '--deduplicate', '*.md'],
  { cwd: repositoryRoot, encoding: 'utf8' },
)
  .split('\n')
  .filter((path) => path && existsSync(join(repositoryRoot, path)));

const namedPages = process.argv.slice(2);
const isWholeManual = namedPages.length === 0;
const pages = isWholeManual ? allPages : namedPages;

function prepare(sample, name) {
  const isCommonJs = /\brequire\(/.test(sample.code) && !/^import /m.test(sample.code);
  const base = join(project.root, `${name.replace(/\W/g, '-')}.${isCommonJs ? 'c' : 'm'}`);
  return {
    ...sample,
    name,
    source: base + sample.language,
    script: `${base.replace(/\.(.)$/, '.run.$1')}js`,
  };
}

const samples = pages.flatMap((page) =>
  samplesOf(readFileSync(join(repositoryRoot, page), 'utf8')).map((sample) =>
    prepare(sample, `${page}:${sample.line}`),
  ),
);

/** Mistakes that the checks must notice, each with what they say about it. */
const mistakes = [
  ['js', '1 + 1; // → 3', /Expected 3, got 2/],
  ['js', 'const at = new Date(5);\n// → new Date(6)', /Expected new Date\(6\)/],
  ['js', "console.log('a'); // → b", /Expected b/],
  ['js', '1; // → throws TypeError', /nothing threw/],
  ['js', "JSON.parse('null').a; // → throws RangeError", /got undefined TypeError/],
  ['js', '[].map(() => {\n1; // → 1\n});', /not reached/],
  ['js', '// → 1', /follows no statement/],
  ['js', "import { nothing } from 'typekeep';", /no exported member/, false],
  ['js', "import 'typekeep/nothing';", /Cannot find/, false],
  ['js', 'const = 1;', /expected/, false],
  ['js', 'export const twice = (number) => 2 * number;', /implicitly has an 'any' type/],
  ['ts', 'export const text: string = 1;', /not assignable/],
].map(([language, code, message, runs = true], index) =>
  prepare({ language, code, message, runs }, `mistake ${index}`),
);

/** Looks into scopes such as `@types`, since several folders have packages of one scope. */
const packagesIn = (modules) =>
  readdirSync(modules).flatMap((name) =>
    name.startsWith('@')
      ? readdirSync(join(modules, name)).map((inner) => join(name, inner))
      : name,
  );

let program;

test.before(() => {
  project.addBuild();
  const frameworks = ensureInstalled(join(repositoryRoot, 'test/integration/frameworks'));
  const dexie = ensureInstalled(join(repositoryRoot, 'test/integration/indexeddb'));
  // The first folder that has a package wins. The others hold older ones too, such as eslint's Keyv.
  for (const modules of [dexie, frameworks, integrationPackages, rootPackages]) {
    for (const name of packagesIn(modules)) {
      const path = join('node_modules', name);
      if (!existsSync(join(project.root, path))) project.link(join(modules, name), path);
    }
  }
  const all = isWholeManual ? [...samples, ...mistakes] : samples;
  for (const { source, code } of all) ts.sys.writeFile(source, code);
  program = ts.createProgram(
    all.map(({ source }) => source),
    {
      strict: true,
      checkJs: true,
      allowJs: true,
      noEmit: true,
      noUncheckedSideEffectImports: true,
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.NodeNext,
      types: ['node'],
      typeRoots: [join(integrationPackages, '@types')],
    },
  );
});

test.after.always(() => project.remove());

function compile({ source }) {
  const file = program.getSourceFile(source);
  const complaints = [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ].map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  if (complaints.length > 0) throw new Error(complaints.join('\n'));
}

async function check(sample) {
  compile(sample);
  if (!sample.runs) return;
  ts.sys.writeFile(sample.script, withAssertions(sample.code));
  const args = ['--import=./arrows.mjs', sample.script];
  await run(project.root, process.execPath, args, { timeout: 60_000 });
}

if (isWholeManual) {
  test.serial('the README has a sample that runs', (t) => {
    t.true(samples.some(({ name, runs }) => runs && name.startsWith('README')));
  });

  test.serial('a wrong sample is noticed', async (t) => {
    for (const mistake of mistakes) {
      await t.throwsAsync(check(mistake), { message: mistake.message }, mistake.code);
    }
  });
}

for (const sample of samples) test.serial(sample.name, (t) => t.notThrowsAsync(check(sample)));
