import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { clone } from '../../../dist/esm/clone/index.js';
import * as typekeep from '../../../dist/esm/index.js';
import { readTable, TypedProject } from '../support/typed-project.js';

const { createCodec, everyday, postmessage, standard, Typeson } = typekeep;

const project = new TypedProject(fileURLToPath(new URL('.', import.meta.url)));
const { errors, instances, svelte, svelteInPages } = await import('./samples.js');
const samples = [...instances, ...errors];

const documented = readTable('classes.md', 'Classes of other packages');
const lineOf = ({ line, row }) => line ?? documented.get(row);
const fileOf = ({ name }) => name.replaceAll(' ', '-');

for (const sample of samples) {
  const code = `
    import { classType, fieldsType, Typeson } from 'typekeep';
    ${sample.imports}
    export const types = { ${lineOf(sample)} };
    new Typeson().register(types);`;
  project.addSource(fileOf(sample), code, (script) =>
    script.replace('svelte/reactivity', svelteInPages),
  );
}

const server = createServer((_, response) => {
  response.writeHead(404, { 'content-type': 'application/json' }).end('{"reason":"gone"}');
});
await once(server.listen(0, '127.0.0.1'), 'listening');
const url = `http://127.0.0.1:${server.address().port}/`;

test.after.always(() => {
  server.close().closeAllConnections();
  project.remove();
});

async function load(name) {
  const sample = samples.find((candidate) => candidate.name === name);
  const module = await project.import(fileOf(sample));
  return { value: await sample.make({ ...module, url }), types: module.types };
}

/** Ways to copy a value through a codec, or through the module itself. */
const tripsOf = (name, codec) => ({
  [`${name} in text`]: (value) => codec.parse(codec.stringify(value)),
  [`${name} in a tree`]: (value) =>
    codec.deserialize(JSON.parse(JSON.stringify(codec.serialize(value)))),
  [`${name}, async`]: async (value) => codec.parseAsync(await codec.stringifyAsync(value)),
});

const through = (typeson) => (value) => typeson.parse(typeson.stringify(value));
const posted = (typeson) => (value) => typeson.revive(structuredClone(typeson.encapsulate(value)));

const defaultTrips = {
  ...tripsOf('the ready-made functions', typekeep),
  ...tripsOf('everyday', createCodec(everyday)),
};

function registeredTrips(types, isError) {
  const isSpec = typeof Object.values(types)[0] !== 'function';
  return {
    standard: through(new Typeson().register([standard, types])),
    ...(isError && { postmessage: posted(new Typeson().register([postmessage, types])) }),
    ...(isSpec && tripsOf('everyday', createCodec([everyday, types]))),
  };
}

test('each line of the manual has a sample', (t) => {
  const rows = samples.filter(({ line }) => !line).map(({ row }) => row);
  t.deepEqual([...new Set(rows)].sort(), [...documented.keys()].sort());
});

test('each line compiles under strict, with the types of its package', (t) => {
  t.deepEqual(project.complaints(), []);
});

for (const { name, plain } of instances) {
  test(`${name}: the default result is what JSON gives, with more types`, async (t) => {
    const { value } = await load(name);
    const expected = plain ?? JSON.parse(JSON.stringify(value));
    for (const [way, trip] of Object.entries(defaultTrips)) {
      t.deepEqual(await trip({ value }), { value: expected }, way);
    }
    const error = Object.assign(new Error('m'), { values: new Map([[1, value]]) });
    t.deepEqual(defaultTrips['everyday in text'](error).values.get(1), expected);
    t.notRegex(typekeep.stringify(error), /SECRET/);
  });
}

for (const { name, data } of errors) {
  test(`${name}: the default result is an error with its data, also as a cause`, async (t) => {
    const { value } = await load(name);
    const trips = { ...defaultTrips, postmessage: posted(new Typeson().register(postmessage)) };
    for (const [way, trip] of Object.entries(trips)) {
      for (const copy of [
        await trip(value),
        (await trip(new Error('m', { cause: value }))).cause,
      ]) {
        t.true(copy instanceof Error, way);
        t.deepEqual(
          [copy.name, copy.message, data(copy)],
          [value.name, value.message, data(value)],
          way,
        );
        t.notRegex(typekeep.stringify(copy), /SECRET|_readableState|_events|_httpMessage/, way);
      }
    }
  });
}

for (const { name, data = () => {}, use = data } of samples) {
  test(`${name}: one line brings back a working instance`, async (t) => {
    const { value, types } = await load(name);
    for (const [way, trip] of Object.entries(registeredTrips(types, value instanceof Error))) {
      const [copy, again] = await trip([value, value]);
      t.true(copy !== value && copy === again, way);
      t.is(Object.getPrototypeOf(copy), Object.getPrototypeOf(value), way);
      t.deepEqual([use(copy), data(copy)], [use(value), data(value)], way);
    }
  });
}

test('a Decimal that is registered by itself comes back working', async (t) => {
  const { value } = await load('Decimal');
  const typeson = new Typeson().register([standard, { Decimal: value.constructor }]);
  t.is(through(typeson)(value).times(3).toFixed(), '59.97');
});

test('a damaged Decimal or ObjectId is traced to its path', async (t) => {
  for (const name of ['Decimal', 'bson ObjectId', 'bson5 ObjectId']) {
    const { value, types } = await load(name);
    const codec = createCodec(types);
    const tree = { ...codec.serialize({ price: value }), price: 'x' };
    t.like(
      t.throws(() => codec.deserialize(tree)),
      { code: 'BAD_PAYLOAD', path: 'price' },
    );
  }
});

test("bson's classes that need a read are told so, and their lines open what was stored", async (t) => {
  for (const name of ['Decimal128', 'Timestamp', 'Binary']) {
    const { value, types } = await load(`bson ${name}`);
    const bare = createCodec({ [name]: typekeep.classType(value.constructor) });
    const text = bare.stringify({ value });
    const message = new RegExp(`"value".*classType\\(${name}, write, read\\)`);
    t.throws(() => bare.parse(text), { code: 'BAD_PAYLOAD', message });
    // Binary's `toJSON` has dropped the subtype, so its line writes another payload.
    if (name !== 'Binary') t.deepEqual(createCodec(types).parse(text), { value });
  }
});

test("under onUnregistered: 'throw', no package's instance loses its class", async (t) => {
  const { stringify } = createCodec(standard, { onUnregistered: 'throw' });
  for (const { name } of samples) {
    const { value } = await load(name);
    t.throws(() => stringify({ value }), { code: 'UNSUPPORTED_VALUE' }, name);
  }
});

test("errorFields keeps a request's headers in the process", async (t) => {
  const { stringify } = createCodec(standard, { errorFields: ['code', 'status'] });
  for (const name of ['AxiosError by http', 'got error', 'ky error']) {
    const { value } = await load(name);
    t.regex(typekeep.stringify(value), /"headers"/);
    t.notRegex(stringify(new Error('m', { cause: value })), /"headers"/);
  }
});

test("clone gives working copies of Svelte's collections", (t) => {
  const { SvelteDate, SvelteMap, SvelteSet } = svelte;
  t.not(SvelteMap, Map);
  const [map, set, date] = clone([
    new SvelteMap([['a', 1]]),
    new SvelteSet([1]),
    new SvelteDate(5),
  ]);
  t.deepEqual([map.get('a'), map.size, set.has(1), date.getTime()], [1, 1, true, 5]);
});

test('a Buffer comes back as a Buffer', (t) => {
  t.is(typekeep.parse(typekeep.stringify(Buffer.from('hi'))).toString('hex'), '6869');
});
