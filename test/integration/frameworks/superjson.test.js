// What docs/migration-superjson.md says of the two packages.
import test from 'ava';
import * as typekeep from '../../../dist/esm/index.js';
import { projectOf } from './recipes.js';

const project = projectOf('migration-superjson.md', ['switch', 'classes', 'options', 'conversion']);
const { default: superjson, SuperJSON } = await import('superjson');
const { Decimal } = await import('decimal.js');
const { classType, createCodec, everyday, fieldsType, parse, standard, stringify } = typekeep;

test.after.always(() => project.remove());

const shared = { id: 1n };
const value = {
  list: [undefined, NaN, -0, -Infinity, new Date(5), /a/g, new URL('https://example.com/')],
  map: new Map([[shared, new Set([shared])]]),
  bytes: Uint8Array.of(1, 2),
  'a.b': shared,
};

test('the sample compiles under strict, and runs', async (t) => {
  t.deepEqual(project.complaints(), []);
  await t.notThrowsAsync(project.import('conversion'));
});

test('the four calls give the same values', (t) => {
  for (const library of [superjson, typekeep]) {
    t.deepEqual(library.parse(library.stringify(value)), value);
    t.deepEqual(library.deserialize(JSON.parse(JSON.stringify(library.serialize(value)))), value);
  }
});

test('a converted document keeps its types, shared objects and classes', (t) => {
  class User {
    at = new Date(5);
  }
  const old = new SuperJSON();
  old.registerClass(User);
  old.registerCustom(
    {
      isApplicable: Decimal.isDecimal,
      serialize: String,
      deserialize: (text) => new Decimal(text),
    },
    'Decimal',
  );
  const codec = createCodec([standard, { User: fieldsType(User), Decimal: classType(Decimal) }]);
  const whole = { ...value, user: new User(), price: new Decimal('19.99') };
  const copy = codec.parse(codec.stringify(old.parse(old.stringify(whole))));
  t.deepEqual(copy, whole);
  t.true(copy.map.has(copy['a.b']));
});

test('a document that is not converted reads as plain data', (t) => {
  const stored = superjson.stringify(value);
  t.deepEqual(parse(stored), JSON.parse(stored));
});

test('errors say more by default, and as little with the options', (t) => {
  const error = Object.assign(new Error('m'), { code: 7, token: 'SECRET' });
  t.notRegex(superjson.stringify(error), /SECRET|superjson\.test/);
  t.regex(stringify(error), /superjson\.test.*SECRET/);
  const old = new SuperJSON();
  old.allowErrorProps('code');
  for (const library of [
    old,
    createCodec(everyday, { errorStack: false, errorFields: ['code'] }),
  ]) {
    const text = library.stringify(error);
    t.notRegex(text, /SECRET|superjson\.test/);
    t.is(library.parse(text).code, 7);
  }
});

test("functions and symbols are refused, or dropped under 'omit' as superjson does", (t) => {
  const state = { count: 1, reset() {}, mark: Symbol('s'), list: [() => {}] };
  t.throws(() => stringify(state), { code: 'UNSUPPORTED_VALUE' });
  const codec = createCodec(everyday, { onUnsupported: 'omit' });
  t.deepEqual(codec.parse(codec.stringify(state)), superjson.parse(superjson.stringify(state)));
});
