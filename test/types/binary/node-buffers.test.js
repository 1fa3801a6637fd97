import test from 'ava';
import { builtin, parse, standard, stringify, structuredCloning, Typeson } from '../../../index.ts';
import { theirs } from '../../support/reference.js';
import { replaceGlobals } from '../../support/web/globals.js';

const typeson = new Typeson().register(standard);
const theyRead = (text) => new theirs.Typeson().register(theirs.builtin).parse(text);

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

test("a Buffer gives its own bytes, and nothing of Node's pool", (t) => {
  const engine = new Typeson().register(builtin);
  const text = engine.stringify([Buffer.from('hi'), Buffer.from('there')]);
  t.deepEqual(
    JSON.parse(text).$.map(({ encoded }) => atob(encoded)),
    ['hi', 'there'],
  );
  t.deepEqual(engine.parse(text)[0], Uint8Array.of(104, 105));
});
