import test from 'ava';
import { parse, stringify } from '../index.ts';
import { fails } from './support/failures.js';
import { replaceGlobals } from './support/web/globals.js';

const TOO_LARGE = /too large for this runtime/;

test('a string that is too long for the runtime is reported with its path', (t) => {
  const value = { a: [{ toJSON: () => 'x'.repeat(2 ** 31) }] };
  const error = fails(t, () => stringify(value), 'LIMIT_EXCEEDED', 'a.0', TOO_LARGE);
  t.true(error.cause instanceof RangeError);
});

test('a document that is too long for the runtime is reported at the root', (t) => {
  const longString = 'x'.repeat(2 ** 27);
  fails(t, () => stringify(Array(5).fill(longString)), 'LIMIT_EXCEEDED', '', TOO_LARGE);
});

test.serial('without TextDecoder, bytes are refused and a string is read', (t) => {
  replaceGlobals(t, { TextDecoder: undefined });
  t.throws(() => parse(Buffer.from('[1]')), { code: 'MISSING_GLOBAL', message: /Pass a string/ });
  t.deepEqual(parse('[1]'), [1]);
});
