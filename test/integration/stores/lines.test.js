// Compiles and runs each line that docs/classes.md gives for a store.
import { fileURLToPath } from 'node:url';
import test from 'ava';
import * as typekeep from '../../../dist/esm/index.js';
import { readTable, TypedProject } from '../support/typed-project.js';
import { cells, hooked, stores } from './samples.js';

const { clone, createCodec, everyday, parse, standard, stringify, Typeson } = typekeep;

const project = new TypedProject(fileURLToPath(new URL('.', import.meta.url)));
test.after.always(() => project.remove());

const data = () => ({ count: 1, at: new Date(5), seen: new Map([['a', new Set([1n])]]) });

/** Adds a module for each row of a table, and a test of it. */
function eachRow(heading, samples, toSource, check) {
  const lines = readTable('classes.md', heading);
  test(`${heading}: each row has a sample`, (t) => {
    t.deepEqual([...lines.keys()], Object.keys(samples));
  });
  for (const [row, sample] of Object.entries(samples)) {
    const file = `${heading} ${row}`.replace(/\W+/g, '-');
    project.addSource(file, toSource(sample, lines.get(row)));
    test(`${heading}: ${row}`, async (t) => check(t, await project.import(file), row));
  }
}

const cellSource = ({ imports, make, read, change, subscribe }) => `
  import { classType, createCodec, defineType, type CloneHook } from 'typekeep';
  ${imports}
  export const make = (data: unknown) => ${make};
  export const read = (cell: any) => ${read};
  export const change = ${change && `(cell: any, data: unknown) => ${change}`};
  export const subscribe = (cell: any, listener: () => void) => ${subscribe};`;

/** Asserts that a copy of a cell has its data, can be changed, and has no tie to the original. */
function checkCopy(t, { make, read, change, subscribe }, copyOf) {
  const cell = make(data());
  let calls = 0;
  subscribe(cell, () => void calls++);
  const callsAtFirst = calls;
  const [copy, again] = copyOf([cell, cell]);
  t.is(copy, again);
  t.deepEqual(clone(read(copy)), data());
  if (!change) return;
  change(copy, 2);
  t.deepEqual([read(copy), clone(read(cell)), calls], [2, data(), callsAtFirst]);
}

eachRow(
  'Writing the data of a store',
  stores,
  ([imports, make], line) => `
    ${imports}
    export const make = (data: { count: number }) => ${make};
    export const dataOf = (store: ReturnType<typeof make>) => ${line};`,
  (t, { make, dataOf }, row) => {
    const store = make(data());
    for (const codec of [typekeep, createCodec(everyday)]) {
      t.deepEqual(codec.parse(codec.stringify(dataOf(store))), data());
    }
    t.deepEqual(clone(dataOf(store)), data());
    // MobX gives its stores a `toJSON`. Each other store is refused rather than written hollow.
    if (row.startsWith('mobx')) t.is(parse(stringify(store)).count, 1);
    else
      t.regex(t.throws(() => stringify({ store }), { code: 'UNSUPPORTED_VALUE' }).path, /^store/);
  },
);

eachRow(
  'Getting cells back',
  cells,
  (sample, line) => `${cellSource(sample)}
    export const types = { ${line} };
    createCodec(types);`,
  (t, sample) => {
    const { types, make, read } = sample;
    for (const codec of [
      createCodec([everyday, types]),
      new Typeson().register([standard, types]),
    ]) {
      const trip = (value) => codec.parse(codec.stringify(value));
      checkCopy(t, sample, trip);
      t.is(read(trip({ cell: make(undefined) }).cell), undefined);
    }
  },
);

eachRow(
  'Cloning state',
  hooked,
  (sample, line) => `${cellSource(sample)}
    export const hook: CloneHook = ${line};`,
  (t, sample) => checkCopy(t, sample, (value) => clone(value, { hooks: [sample.hook] })),
);

test('each line compiles under strict, with the types of its package', (t) => {
  t.deepEqual(project.complaints(), []);
});
