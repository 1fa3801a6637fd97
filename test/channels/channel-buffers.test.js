// A Node Buffer under the two presets whose payload for it is bare bytes.
import test from 'ava';
import * as ours from '../../index.ts';
import { Box } from '../support/graphs.js';
import { theirs } from '../support/reference.js';
import { asBuffers } from './as-buffers.js';

const { builtin, classType, createCodec, postmessage, socketio, standard, Typeson } = ours;

class Wrapper extends Box {}
const wrapper = {
  test: (value) => value instanceof Wrapper,
  replace: ({ v }) => v,
  revive: (v) => new Wrapper(v),
};

const channels = { socketio: asBuffers, postmessage: structuredClone };

/** Each gives a value that holds the bytes, and the way to all their sights in a copy. */
const positions = {
  root: [(b) => b, (v) => [v]],
  property: [(b) => ({ b, 'a.b': b.subarray(), '': b.subarray() }), Object.values],
  element: [(b) => [b, b], (v) => v],
  'in a Map and a Set': [
    (b) => new Map([[b, new Set([b.subarray()])]]),
    (v) => [...v.keys(), ...[...v.values()][0]],
  ],
  'in an error': [
    (b) => Object.assign(new Error('m', { cause: b }), { body: b.subarray() }),
    (v) => [v.cause, v.body],
  ],
  payload: [(b) => new Wrapper(b), (v) => [v.v]],
  'payload, then value': [(b) => [new Wrapper(b), b], (v) => [v[0].v, v[1]]],
  'value, then payload': [(b) => [b, new Wrapper(b)], (v) => [v[0], v[1].v]],
  'in segments': [
    (b) => Array.from({ length: 600 }).reduce((v) => ({ v }), b),
    (v) => [Array.from({ length: 600 }).reduce(({ v }) => v, v)],
  ],
  'beside keys that look like its mark': [
    (b) => ({ b, 'b.#Buffer': 1, '': { b: { '#Buffer1': Uint8Array.of(1) } } }),
    (v) => [v.b],
  ],
};

for (const [name, carry] of Object.entries(channels)) {
  const types = [ours[name], { wrapper }];
  const typeson = new Typeson().register(types);
  const codec = createCodec(types);

  test(`${name}: a Buffer stays one wherever it is, and a Uint8Array too`, (t) => {
    for (const [position, [make, find]] of Object.entries(positions)) {
      for (const bytes of [Buffer.from('hi'), Uint8Array.of(104, 105)]) {
        const value = make(bytes);
        const tree = typeson.encapsulate(value);
        t.deepEqual(codec.serialize(value), tree, position);
        for (const copy of [typeson.revive(carry(tree)), codec.deserialize(carry(tree))]) {
          t.deepEqual(find(copy), find(value), position);
          t.is(new Set(find(copy)).size, new Set(find(value)).size, position);
        }
      }
    }
  });

  test(`${name}: a reader that knows no mark gets the bytes, and nothing else`, (t) => {
    const bytes = Uint8Array.of(104, 105);
    const peer = new theirs.Typeson().register([theirs[name], { wrapper }]);
    const unaware = new Typeson().register([types, { channelBuffer: null }]);
    for (const [position, [make, find]] of Object.entries(positions)) {
      const send = (value) => structuredClone(typeson.encapsulate(make(value)));
      // typeson's presets read none of these, with a Buffer or without.
      const beyond = name === 'socketio' ? /segments|, then/ : /segments|, then|Map/;
      const readers = beyond.test(position) ? [unaware] : [unaware, peer];
      for (const reader of readers) {
        const copy = reader.revive(send(Buffer.from(bytes)));
        const expected = reader.revive(send(bytes.slice()));
        t.deepEqual(copy, expected, position);
        if (reader === unaware) t.deepEqual(find(copy), find(make(bytes)), position);
      }
    }
  });

  test.serial(`${name}: without the class, a Buffer arrives as a Uint8Array`, (t) => {
    const tree = structuredClone(typeson.encapsulate([Buffer.from('hi')]));
    const descriptor = Object.getOwnPropertyDescriptor(globalThis, 'Buffer');
    let copy;
    try {
      delete globalThis.Buffer;
      copy = typeson.revive(tree);
    } finally {
      Object.defineProperty(globalThis, 'Buffer', descriptor);
    }
    t.deepEqual(copy, [Uint8Array.of(104, 105)]);
  });

  test(`${name}: reading leaves the tree as it was`, (t) => {
    const make = () => structuredClone(typeson.encapsulate({ b: Buffer.alloc(2) }));
    const tree = make();
    typeson.revive(tree);
    t.deepEqual(tree, make());
  });

  test(`${name}: the mark goes with other options`, async (t) => {
    const b = Buffer.from('hi');
    const key = Symbol.for('key');
    const options = [{ onUnregistered: 'throw' }, { encapsulateObserver() {} }, { cyclic: false }];
    for (const option of [...options, { iterateSymbols: true }]) {
      const value = option.iterateSymbols ? { [key]: b.subarray(), b } : { b };
      const tree = await typeson.encapsulateAsync(value, null, option);
      t.is(tree.$types.b, name === 'socketio' ? 'uint8array' : undefined);
      t.deepEqual(typeson.revive(carry(tree), option), value);
    }
  });
}

test('postmessage: a Buffer still shares its memory with other views', (t) => {
  const typeson = new Typeson().register(postmessage);
  const whole = Buffer.alloc(4);
  const sent = typeson.encapsulate([whole.subarray(1, 3), new Uint16Array(whole.buffer)]);
  const [part, words] = typeson.revive(structuredClone(sent));
  t.deepEqual([Buffer.isBuffer(part), part.byteOffset, part.length], [true, 1, 2]);
  t.is(part.buffer, words.buffer);
});

test('a Buffer stays one in text, with a replacer too', (t) => {
  const value = { list: [null, Buffer.alloc(9000, 1)], box: new Box(Buffer.from('hi')) };
  for (const preset of [socketio, [standard, ours.typedArraysSocketio], [builtin, postmessage]]) {
    const box = classType(
      Box,
      ({ v }) => v,
      (v) => new Box(v),
    );
    const typeson = new Typeson().register([preset, { box }]);
    t.deepEqual(typeson.parse(typeson.stringify(value)), value);
    const text = typeson.stringify(value, (key, v) => (key === 'list' ? v.slice(1) : v));
    t.deepEqual(typeson.parse(text), { ...value, list: value.list.slice(1) });
  }
});

test('a long table of marks is read from text', (t) => {
  const { stringify, parse } = createCodec(socketio);
  const value = Array.from({ length: 50 }, (_, index) => Buffer.of(index));
  t.deepEqual(parse(stringify(value)), value);
});
