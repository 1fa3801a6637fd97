// What someone who debugs a Node program sees of the built package.
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import test from 'ava';
import { entryPoints } from '../../entry-points.js';

const require = createRequire(import.meta.url);

// In a process of its own, since ava lifts the limit on a stack's length.
const stacks = JSON.parse(execFileSync(process.execPath, ['test/package/programs/failures.cjs']));

const framesOf = (stack) => stack.split('\n    at ').slice(1);

for (const [failure, stack] of Object.entries(stacks)) {
  test(`the stack reaches the caller: ${failure}`, (t) => {
    t.true(
      framesOf(stack).some((frame) => frame.includes('failures.cjs')),
      stack,
    );
  });
}

test('each function in a stack has the name that it has in the source', (t) => {
  const { include } = JSON.parse(readFileSync('tsconfig.json', 'utf8'));
  const sources = include
    .flatMap((folder) =>
      folder === '*.ts'
        ? readdirSync('.')
        : readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path}`),
    )
    .filter((path) => path.endsWith('.ts'));
  const words = new Set(sources.flatMap((path) => readFileSync(path, 'utf8').match(/#?\w+/g)));
  const names = Object.values(stacks)
    .flatMap(framesOf)
    .filter((frame) => frame.includes('dist'))
    // Rollup numbers names that two files share, as in `parse$1`.
    .flatMap((frame) => /(#?\w+)(\$\d+)? [[(]/.exec(frame)?.[1] ?? []);
  t.true(new Set(names).size > 20);
  t.deepEqual(
    names.filter((name) => name.length < 3 || !words.has(name)),
    [],
  );
});

test('the limit on stacks is as the program set it, after an error', (t) => {
  const { TypesonError } = require('typekeep');
  const before = Error.stackTraceLimit;
  t.teardown(() => (Error.stackTraceLimit = before));
  for (const limit of [0, 3, Infinity]) {
    Error.stackTraceLimit = limit;
    const { stack } = new TypesonError('CYCLE', 'A message.');
    t.is(Error.stackTraceLimit, limit);
    t.is(framesOf(stack).length === 0, limit === 0);
  }
});

test('an uncaught error prints a short line of code', (t) => {
  const program = `require('typekeep').parse('{"a":1,"$types":{"a":"none"}}')`;
  const { stderr } = spawnSync(process.execPath, ['-e', program], { encoding: 'utf8' });
  t.regex(stderr, /TypesonError/);
  t.true(stderr.split('\n').every((line) => line.length < 400));
});

test('`import` and `require` give the very same values, from the entry points', async (t) => {
  // `auto` exports nothing, and mini has a test of its own.
  for (const path of entryPoints.filter((path) => !/^(polyfills\/auto|mini\/)/.test(path))) {
    const specifier = `typekeep/${path}`.replace('/index.ts', '').replace(/\.ts$/, '.js');
    const [imported, required] = [await import(specifier), require(specifier)];
    t.deepEqual(Object.keys(imported).sort(), Object.keys(required).sort(), path);
    for (const name of Object.keys(required)) t.is(imported[name], required[name], name);
  }
});

test('an error of the required package is an instance of the imported class', async (t) => {
  const { TypesonError } = await import('typekeep');
  const { fromStream, stringify } = require('typekeep');
  t.throws(() => stringify(Symbol()), { instanceOf: TypesonError });
  await t.throwsAsync(fromStream('{"a":1,"$types":{"a":"none"}}\n'), { instanceOf: TypesonError });
});

test("mini's copies for `import` and `require` know each other's errors", async (t) => {
  const copies = [await import('typekeep/mini'), require('typekeep/mini')];
  t.deepEqual(...copies.map((copy) => Object.keys(copy).sort()));
  for (const [one, other] of [copies, copies.toReversed()]) {
    const error = t.throws(() => one.stringify(Symbol()), { instanceOf: other.TypesonError });
    class Subclass extends other.TypesonError {}
    t.false(error instanceof Subclass);
    t.true(new Subclass('CYCLE', 'A message.') instanceof Subclass);
    for (const value of [new TypeError(), null, 1]) t.false(value instanceof other.TypesonError);
  }
});
