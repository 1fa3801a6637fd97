import test from 'ava';
import { parse, standard, stringify, Typeson } from '../../../index.ts';
import { fails } from '../../support/failures.js';
import { theirs } from '../../support/reference.js';
import { documentOf } from '../../support/web/documents.js';

const rows = (count, size) =>
  Array.from({ length: count }, (_, index) => Buffer.alloc(size, index + 1));

const ramp = (length) => Buffer.alloc(length).map((_, index) => index);
const typeson = new Typeson().register(standard);
const theyRead = (text) => new theirs.Typeson().register(theirs.builtin).parse(text);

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

/** As a database that sorts keys may. */
const reversed = (text) =>
  JSON.stringify(JSON.parse(text), (key, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
  );

test('slices share the memory of a Buffer that comes after them', async (t) => {
  const whole = ramp(8192);
  const other = Uint8Array.of(1, 2);
  const value = {
    head: whole.subarray(0, 4),
    other,
    middle: whole.subarray(100, 3000),
    whole,
    tail: whole.subarray(8190),
    ofOther: other.subarray(1),
  };
  const text = stringify(value);
  for (const copy of [
    parse(text),
    parse(reversed(text)),
    parse(stringify(value, null, 2)),
    parse(stringify(value, null, null, { iterateSymbols: true })),
    parse(stringify(value, null, null, { encapsulateObserver() {} })),
    parse(await typeson.stringifyAsync(value)),
    typeson.revive(typeson.encapsulate(value)),
  ]) {
    t.deepEqual(copy, value);
    for (const key of ['head', 'middle', 'tail']) {
      t.is(copy[key].buffer, copy.whole.buffer);
      t.is(copy[key].byteOffset, value[key].byteOffset);
    }
    t.is(copy.ofOther.buffer, copy.other.buffer);
  }
  const theirCopy = theyRead(text);
  for (const key of Object.keys(value)) t.deepEqual([...theirCopy[key]], [...value[key]]);
});

test('slices share a later ArrayBuffer of any kind', (t) => {
  for (const buffer of [
    new ArrayBuffer(8192),
    new ArrayBuffer(8192, { maxByteLength: 9000 }),
    new SharedArrayBuffer(8192),
  ]) {
    const [slice, copy] = parse(stringify([Buffer.from(buffer, 8, 4).fill(7), buffer]));
    t.is(slice.buffer, copy);
    t.is(copy.constructor, buffer.constructor);
    t.is(copy.maxByteLength, buffer.maxByteLength);
    t.deepEqual([...new Uint8Array(copy, 7, 6)], [0, 7, 7, 7, 7, 0]);
  }
});

test('slices without their whole are written alone', (t) => {
  const whole = ramp(8192);
  const slices = [whole.subarray(0, 4), whole.subarray(8, 12)];
  t.is(stringify(slices), stringify([ramp(4), Buffer.from([8, 9, 10, 11])]));
});

test('a part must lie inside memory that may be made', (t) => {
  const read = (partOf) => () => parse(documentOf('arraybuffer', { s: 'AAAA', partOf }));
  for (const partOf of [true, [0, 8], [0, 8, -1], [0, 8, 6], ['__proto__', 8, 0]]) {
    fails(t, read(partOf), 'BAD_PAYLOAD', 'v');
  }
  fails(t, read([0, 2 ** 30, 0]), 'LIMIT_EXCEEDED', 'v');
});
