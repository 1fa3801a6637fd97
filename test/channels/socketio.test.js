import test from 'ava';
import { builtin, socketio, standard, symbol, typedArraysSocketio, Typeson } from '../../index.ts';
import { values } from '../fixtures/values.js';
import { difference } from '../support/difference.js';
import { Box } from '../support/graphs.js';
import { theirs } from '../support/reference.js';
import { asBuffers } from './as-buffers.js';

const typeson = new Typeson({ maxAttachments: 1000 }).register(socketio);
const typedArrays = () => values.find(({ name }) => name === 'typed arrays').make();

test('bytes are bare ArrayBuffers in the tree, and come back from Buffers too', (t) => {
  const value = [...typedArrays(), Uint8Array.of(1, 2).buffer];
  const tree = typeson.encapsulate(value);
  t.true(tree.$.every((payload) => payload instanceof ArrayBuffer));
  for (const received of [tree, asBuffers(tree)]) {
    t.is(difference(typeson.revive(received), value), undefined);
  }
});

test('they stay binary after a preset that writes base64, or refuses what has no type', (t) => {
  for (const types of [socketio, typedArraysSocketio]) {
    t.deepEqual(new Typeson().register([standard, types]).encapsulate({ a: Int8Array.of(1) }), {
      a: Int8Array.of(1).buffer,
      $types: { a: 'int8array' },
    });
  }
});

test('only the window of a view is sent, as it was at the call', (t) => {
  const words = Uint16Array.of(1, 2, 3);
  const tree = typeson.encapsulate([words.subarray(1, 2), Buffer.from('hi'), words.buffer]);
  words.fill(0);
  t.deepEqual(typeson.revive(tree), [
    Uint16Array.of(2),
    Buffer.from('hi'),
    Uint16Array.of(1, 2, 3).buffer,
  ]);
});

test('bytes that occur twice are sent once, and may be the payload of a type', (t) => {
  const box = [(value) => value instanceof Box, ({ v }) => v, (v) => new Box(v)];
  const withBox = new Typeson().register([socketio, { box }]);
  const [bytes, buffer] = [Uint8Array.of(1), new ArrayBuffer(1)];
  const value = [bytes, bytes, new Box(buffer), buffer, new Box(Int8Array.of(2))];
  t.is(difference(withBox.revive(asBuffers(withBox.encapsulate(value))), value), undefined);
});

test("resizable and shared buffers stay so, and builtin's buffers are read", (t) => {
  const value = [new ArrayBuffer(2, { maxByteLength: 8 }), new SharedArrayBuffer(1)];
  t.is(difference(typeson.revive(asBuffers(typeson.encapsulate(value))), value), undefined);
  const buffer = Uint8Array.of(7).buffer;
  t.deepEqual(typeson.revive(new Typeson().register(builtin).encapsulate(buffer)), buffer);
});

test('detached bytes and damaged payloads are refused', (t) => {
  const view = new Uint8Array(1);
  structuredClone(view, { transfer: [view.buffer] });
  for (const a of [view, view.buffer]) {
    t.like(
      t.throws(() => typeson.encapsulate({ a })),
      { code: 'UNSUPPORTED_VALUE', path: 'a' },
    );
  }
  const damaged = [
    [4e9, 'uint8array'],
    [{}, 'arraybuffer'],
    [Buffer.alloc(3), 'uint16array'],
    [{ length: 4e9 }, 'escapedObject'],
    [[[1, 2]], 'escapedObject'],
  ];
  for (const [a, type] of damaged) {
    t.like(
      t.throws(() => typeson.revive({ a, $types: { a: type } })),
      { code: 'BAD_PAYLOAD', path: 'a' },
    );
  }
});

test("it talks to typeson-registry's preset, and runs on typeson's engine", (t) => {
  const other = new theirs.Typeson().register(theirs.socketio);
  const hosted = new theirs.Typeson().register(socketio);
  const view = new DataView(Uint8Array.of(1, 2, 3).buffer, 1);
  const value = { arrays: typedArrays(), view, map: new Map([[1n, new Date(5)]]) };
  for (const [sender, receiver] of [
    [typeson, other],
    [other, typeson],
  ]) {
    t.is(difference(receiver.revive(sender.encapsulate(value)), value), undefined);
  }
  t.is(difference(typeson.revive(asBuffers(other.encapsulate(value))), value), undefined);
  value.buffer = Uint8Array.of(4).buffer;
  t.is(difference(typeson.revive(other.encapsulate(value)), value), undefined);
  for (const [sender, receiver] of [
    [typeson, hosted],
    [hosted, typeson],
  ]) {
    t.is(difference(receiver.revive(asBuffers(sender.encapsulate(value))), value), undefined);
  }
});

const nest = (levels) => (levels === 0 ? 1 : [nest(levels - 1)]);

test('beside bytes, the levels of the table of symbol keys count', (t) => {
  const symbolic = new Typeson({ iterateSymbols: true }).register([socketio, symbol]);
  const valueOf = (levels) => ({ bytes: Uint8Array.of(1), [Symbol.for('a')]: nest(levels) });
  t.deepEqual(symbolic.revive(symbolic.encapsulate(valueOf(95))), valueOf(95));
  for (const levels of [96, 97, 98, 99]) {
    const expected = { code: 'LIMIT_EXCEEDED', message: /maxAttachments to 0/ };
    t.throws(() => symbolic.encapsulate(valueOf(levels)), expected);
  }
});

test('beside bytes, a toJSON is refused only if the parser could not read its result', (t) => {
  const plain = new Typeson().register(socketio);
  const bytes = Uint8Array.of(1);
  const several = (length) => Array.from({ length }, () => bytes.slice());
  for (const result of [nest(98), several(9), { _placeholder: 1 }]) {
    const a = { toJSON: () => result };
    t.deepEqual(plain.encapsulate({ bytes, a }).a, a);
  }
  for (const result of [nest(99), nest(120), several(10), { _placeholder: true, num: 9 }]) {
    const literal = { toJSON: () => result };
    for (const a of [literal, Object.create(literal)]) {
      t.throws(() => plain.encapsulate({ bytes, a }), { message: /onUnregistered to 'json'/ });
      const shaped = plain.encapsulate({ bytes, a }, null, { onUnregistered: 'json' });
      t.deepEqual(plain.revive(shaped), { bytes, a: result });
    }
  }
});

test('without the preset, an object that looks like a placeholder is refused beside bytes', (t) => {
  const sender = new Typeson().register(typedArraysSocketio);
  const note = { _placeholder: true, num: 0 };
  t.deepEqual(sender.encapsulate({ note }), { note });
  t.throws(() => sender.encapsulate({ note, bytes: Uint8Array.of(1) }), {
    code: 'UNSUPPORTED_VALUE',
    message: /"note".*Register the socketio preset/,
  });
});

test('packed bytes come back from a Buffer that lies inside a larger one', (t) => {
  const sender = new Typeson({ maxAttachments: 1 }).register(socketio);
  const value = [1, 2, 3].map((byte) => new Uint8Array(300_000).fill(byte));
  const tree = sender.encapsulate(value);
  t.regex(JSON.stringify(tree.$types), /packedBytes/);
  t.is(difference(sender.revive(asBuffers(tree)), value), undefined);
});

// Only a browser sends a bare Blob, and it is known by its lack of `process`.
test('Blobs cannot be packed, so too many of them are refused', (t) => {
  const sender = new Typeson({ maxAttachments: 2 }).register(socketio);
  const blobs = [new Blob(['a']), new Blob(['b']), new Blob(['c'])];
  function inBrowser(value) {
    const descriptor = Object.getOwnPropertyDescriptor(globalThis, 'process');
    delete globalThis.process;
    try {
      return sender.encapsulate(value);
    } finally {
      Object.defineProperty(globalThis, 'process', descriptor);
    }
  }
  t.is(inBrowser(blobs.slice(0, 2))[1], blobs[1]);
  t.throws(() => inBrowser(blobs), { code: 'LIMIT_EXCEEDED', message: /more than 2 attachments/ });
});
