// The ways of writing and reading that only a document of some size takes.
import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { builtin, structuredCloning, Typeson } from '../../index.ts';
import { nest } from '../fixtures/deep-graphs.js';
import { difference } from '../support/difference.js';
import { fails } from '../support/failures.js';
import { forAll, graphMakers, key } from '../support/graphs.js';

const typeson = new Typeson().register(structuredCloning);
const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));
const dates = (length) => listOf(length, (index) => ({ at: new Date(index) }));
const bytes = (length, seed = 1) => Uint8Array.from({ length }, (_, index) => index * seed);

/** The tree is written and read in other ways than the text, so each checks the other. */
function checkText(value, engine = typeson) {
  const text = engine.stringify(value);
  assert.equal(text, JSON.stringify(engine.encapsulate(value)));
  assert.equal(difference(engine.parse(text), value), undefined);
  assert.equal(difference(engine.revive(JSON.parse(text)), value), undefined);
}

test('many graphs in one document come back', (t) => {
  const engine = new Typeson().register(builtin);
  const kinds = ['object', 'array', 'map', 'set', 'date', 'regexp', 'boxed'];
  const graphs = fc.array(graphMakers(kinds), { minLength: 8, maxLength: 8 });
  forAll(
    t,
    [graphs, key],
    (makers, name) => {
      const values = makers.map((make) => make());
      checkText({ [name]: values }, engine);
      checkText(values, engine);
    },
    150,
  );
});

test('keys that look alike, in any script, keep their own types', (t) => {
  const names = [
    ...['Aa', 'BB', '0', '00', '01', '1', '1a', '999999999', '1000000000', '4294967296'],
    ...['a.b', 'a~1b', "''", '', 'date', ']', ':', ',', 'x'.repeat(100)],
    ...listOf(600, (index) => `key${index}`),
  ];
  const kinds = [(n) => new Date(n), BigInt, (n) => new Set([n]), Number];
  for (const more of [[], ['é', 'ǩ', '名', '😀']]) {
    const record = (shift) =>
      Object.fromEntries([...names, ...more].map((name, n) => [name, kinds[(n + shift) % 4](n)]));
    t.notThrows(() => checkText({ a: listOf(5, record), ab: { a: record(1) } }));
  }
});

test.serial('a long table is read where there is no TextEncoder', (t) => {
  const descriptor = Object.getOwnPropertyDescriptor(globalThis, 'TextEncoder');
  delete globalThis.TextEncoder;
  t.teardown(() => Object.defineProperty(globalThis, 'TextEncoder', descriptor));
  t.notThrows(() => checkText(dates(100)));
});

test('the root of a large document is written as JSON would', (t) => {
  const engine = new Typeson().register({ date: typeson.types.date });
  const named = new (class {
    toJSON(name) {
      return name;
    }
  })();
  const value = { 7: 1, skipped: undefined, method() {}, '"': named, list: dates(1100), last: {} };
  Object.defineProperty(value, '__proto__', { value: [1], enumerable: true });
  const text = engine.stringify(value);
  t.is(text, JSON.stringify(engine.encapsulate(value)));
  t.true(text.startsWith('{"7":1,"\\"":"\\"","list":[{"at":0},'));
  t.is(engine.stringify(value, null, 1), JSON.stringify(engine.encapsulate(value), null, 1));
  t.is(engine.stringify(value, ['7']), '{"7":1}');
  checkText({ $types: 1, list: value.list });
  fails(t, () => engine.stringify({ ...value, big: 1n }), 'UNSUPPORTED_VALUE', 'big');
});

test('long bytes come back from every kind of place', (t) => {
  const view = bytes(30_000, 7);
  const text = 'QUJD'.repeat(9000);
  const values = [
    view,
    { view, window: view.subarray(5, 9), buffer: bytes(20_000).buffer, é: '名' },
    [new Map([[bytes(9000, 3), bytes(9001, 5)]]), bytes(3), new DataView(view.buffer)],
    // These are the user's own, and only look like the fields of payloads.
    { view, own: { encoded: text } },
    { view, own: { s: text, 'a"encoded': text } },
    { view, own: { encoded: `${text}"${text}` }, numbers: listOf(9000, Number) },
  ];
  for (const value of values) t.notThrows(() => checkText(value));
});

test('damage in long base64 is reported as in any other text', async (t) => {
  const text = typeson.stringify({ view: bytes(30_000) });
  const withDamage = (damage) =>
    text.slice(0, 20_000) + damage + text.slice(20_000 + damage.length);
  for (const damage of ['*', '-', ' ', 'Ł', '====']) {
    fails(t, () => typeson.parse(withDamage(damage)), 'BAD_PAYLOAD', 'view');
  }
  const broken = `${'A'.repeat(20_000)}\n`;
  const malformed = [
    ...['\n', '\0', '"', '\\?'].map(withDamage),
    // No reviver reads these two.
    `{"a":"AAAA","b":{"index":0,"s":"${broken}"},"$types":{"a":"arraybuffer","b":"arraybuffer"}}`,
    `{"":"AAAA","s":"${broken}","$types":{"":"arraybuffer"}}`,
  ];
  for (const form of [...malformed, text.replace('","byteOffset', '"1,"byteOffset')]) {
    t.throws(() => typeson.parse(form), { instanceOf: SyntaxError });
    await t.throwsAsync(typeson.parseAsync(form), { instanceOf: SyntaxError });
  }
  t.deepEqual(typeson.parse(text.replaceAll('/', '\\/')), { view: bytes(30_000) });
});

test('a payload cannot claim the long text of another object', (t) => {
  const data = JSON.stringify({ own: { s: 'A'.repeat(20_000) }, buffer: { s: '\x010' } });
  const text = `${data.slice(0, -1)},"$types":{"buffer":"arraybuffer"}}`;
  fails(t, () => typeson.parse(text), 'BAD_PAYLOAD', 'buffer');
});

test('a control character in a path is no JSON, though the data has that key', (t) => {
  const text = typeson.stringify({ list: dates(100), '\t': new Date(0) });
  const raw = text.replace('"\\t":"date"', '"\t":"date"');
  t.throws(() => typeson.parse(raw), { instanceOf: SyntaxError });
});

test('an observer can follow a long list', (t) => {
  const list = nest(100_000, (next) => ({ next }), null);
  let longest = 0;
  const encapsulateObserver = ({ keypath }) => (longest = Math.max(longest, keypath.length));
  typeson.stringify(list, null, null, { encapsulateObserver });
  t.is(longest, 100_000 * '.next'.length - 1);
});
