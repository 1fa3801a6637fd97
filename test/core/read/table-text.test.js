import test from 'ava';
import { structuredCloning, Typeson } from '../../../index.ts';
import { checkText } from '../../support/text-and-tree.js';

const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));

const dates = (length) => listOf(length, (index) => ({ at: new Date(index) }));
const typeson = new Typeson().register(structuredCloning);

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

test('a control character in a path is no JSON, though the data has that key', (t) => {
  const text = typeson.stringify({ list: dates(100), '\t': new Date(0) });
  const raw = text.replace('"\\t":"date"', '"\t":"date"');
  t.throws(() => typeson.parse(raw), { instanceOf: SyntaxError });
});
