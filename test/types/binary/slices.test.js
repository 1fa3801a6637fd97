import test from 'ava';
import { parse, standard, stringify, Typeson } from '../../../index.ts';
import { fails } from '../../support/failures.js';

const rows = (count, size) =>
  Array.from({ length: count }, (_, index) => Buffer.alloc(size, index + 1));

test('memory that the document holds in full costs nothing, in any order', (t) => {
  const options = { maxBuildCost: 0 };
  const typeson = new Typeson(options).register(standard);
  const wholes = rows(5, 10_000);
  const value = { heads: wholes.map((whole) => whole.subarray(0, 4)), wholes };
  for (const copy of [
    typeson.parse(typeson.stringify(value)),
    typeson.parse(typeson.stringify(value, null, 2)),
    typeson.revive(typeson.encapsulate(value)),
  ]) {
    t.deepEqual(copy, value);
    t.true(copy.heads.every((head, at) => head.buffer === copy.wholes[at].buffer));
  }
});

test('a slice before a Buffer of 101 MB is written and read with the default limits', (t) => {
  const [buf] = rows(1, 101e6);
  const copy = parse(stringify({ head: buf.subarray(0, 4), buf }));
  t.true(copy.buf.equals(buf));
  t.is(copy.head.buffer, copy.buf.buffer);
});

test('one whole does not pay for the memory that other parts claim', (t) => {
  const [whole] = rows(1, 10_000);
  const document = JSON.parse(stringify({ head: whole.subarray(0, 4), whole }));
  document.head.partOf[0] = 7;
  const read = () => parse(JSON.stringify(document), null, { maxBuildCost: 5000 });
  fails(t, read, 'LIMIT_EXCEEDED', 'head');
});
