import test from 'ava';
import { builtin, parse, standard, stringify, structuredCloning, Typeson } from '../../index.ts';
import { fails } from '../support/failures.js';
import { theirs } from '../support/reference.js';
import { documentOf } from '../support/web/documents.js';
import { replaceGlobals } from '../support/web/globals.js';

const typeson = new Typeson().register(standard);
const theyRead = (text) => new theirs.Typeson().register(theirs.builtin).parse(text);
const ramp = (length) => Buffer.alloc(length).map((_, index) => index);

test('a Buffer comes back as a Buffer under standard, and a Uint8Array as itself', (t) => {
  const value = { buffer: Buffer.from('hi'), empty: Buffer.alloc(0), bytes: Uint8Array.of(1) };
  for (const copy of [parse(stringify(value)), typeson.revive(typeson.encapsulate(value))]) {
    t.deepEqual(copy, value);
    t.is(copy.buffer.toString('hex'), '6869');
    t.is(copy.buffer.buffer.byteLength, 2, 'nothing of the pool is written');
  }
  t.deepEqual(theyRead(stringify(value)).buffer, Uint8Array.of(104, 105));
});

test('the other presets write and read a Buffer as a Uint8Array', (t) => {
  for (const preset of [builtin, structuredCloning]) {
    const other = new Typeson().register(preset);
    t.is(other.stringify(Buffer.from([1])), other.stringify(Uint8Array.of(1)));
    t.deepEqual(other.parse(stringify(Buffer.from([1]))), Uint8Array.of(1));
  }
});

test.serial('a reader without Buffer gets a Uint8Array', (t) => {
  const text = stringify(Buffer.from([1]));
  const { Buffer: saved } = globalThis;
  replaceGlobals(t, { Buffer: undefined });
  const copy = parse(text);
  globalThis.Buffer = saved;
  t.deepEqual(copy, Uint8Array.of(1));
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
