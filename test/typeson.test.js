import test from 'ava';
import { builtin, parse, stringify, Typeson } from '../index.ts';
import { nest } from './fixtures/deep-graphs.js';
import { fails } from './support/failures.js';
import { Box } from './support/graphs.js';
import { documentOf } from './support/web/documents.js';

test('parseAsync refuses a frozen root with a then method, rather than call it', async (t) => {
  const frozen = Object.freeze({ then: () => t.fail() });
  const typeson = new Typeson().register({
    box: [(value) => value instanceof Box, () => 0, () => frozen],
  });
  await t.throwsAsync(typeson.parseAsync(typeson.stringify(new Box())), {
    code: 'UNSUPPORTED_VALUE',
    message: /frozen thenable/,
  });
});

test("Firefox's InternalError is read as an error, under both of its names", (t) => {
  for (const type of ['InternalError', 'internalerror']) {
    const { v } = parse(documentOf(type, { name: 'InternalError', message: 'too much recursion' }));
    t.true(v instanceof Error, type);
    t.like(v, { name: 'InternalError', message: 'too much recursion' }, type);
  }
});

test('a symbol key is refused for a value that its reviver has frozen', (t) => {
  const typeson = new Typeson({ iterateSymbols: true }).register(builtin);
  const text = typeson
    .register({ Box })
    .stringify({ a: Object.assign(new Box(1), { [Symbol.for('s')]: 2 }) });
  t.is(typeson.parse(text).a[Symbol.for('s')], 2);
  const freezing = new Typeson().register([builtin, { Box: [() => false, null, Object.freeze] }]);
  fails(t, () => freezing.parse(text), 'BAD_DOCUMENT', 'a', /cannot take its symbol key/);
});

test('a replacer that makes a different copy of a shared object each time is stopped', (t) => {
  let count = 0;
  const stamp = (_key, value) => (value?.left ? { ...value, stamp: count++ } : value);
  const doubling = nest(40, (next) => ({ left: next, right: next }), {});
  t.throws(() => stringify(doubling, stamp), { code: 'LIMIT_EXCEEDED', message: /over and over/ });
});
