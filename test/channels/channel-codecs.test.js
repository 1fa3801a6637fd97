// The channels' presets in a codec, and in text.
import test from 'ava';
import {
  builtin,
  createCodec,
  postmessage,
  socketio,
  typedArraysSocketio,
  Typeson,
} from '../../index.ts';
import { values } from '../fixtures/values.js';
import { difference } from '../support/difference.js';
import { ALL_KINDS, Box, forAll, graphMakers } from '../support/graphs.js';
import { theirs } from '../support/reference.js';
import { asBuffers } from './as-buffers.js';

/** Each view arrives on a buffer of its own. */
const SHARED_MEMORY = ['windows on one buffer', 'a resizable buffer with views'];

for (const [name, preset, carry, except] of [
  ['socketio', socketio, asBuffers, SHARED_MEMORY],
  ['postmessage', postmessage, structuredClone, ['Intl objects']],
]) {
  test(`${name}: a codec makes the trees of a Typeson, and reads them`, (t) => {
    const { serialize, deserialize } = createCodec(preset);
    const typeson = new Typeson().register(preset);
    for (const fixture of values.filter(({ name }) => !except.includes(name))) {
      const value = fixture.make();
      const tree = serialize(value);
      t.deepEqual(tree, typeson.encapsulate(value), fixture.name);
      t.is(difference(deserialize(carry(tree)), value), undefined, fixture.name);
    }
  });
}

function bytesOfEachKind() {
  const { buffer } = Uint8Array.of(1, 2, 3);
  return {
    arrays: values.find(({ name }) => name === 'typed arrays').make(),
    long: new Float64Array(2000).fill(0.1),
    bare: Uint8Array.of(4).buffer,
    // The second points to the first by counting the buffers before it.
    views: [new DataView(buffer, 1), new DataView(buffer, 2)],
  };
}

test('text holds bytes as base64, which each side reads', (t) => {
  const peer = new theirs.Typeson().register([theirs.builtin, theirs.typedArraysSocketio]);
  const writers = [[builtin, typedArraysSocketio], socketio].flatMap((types) => [
    new Typeson().register(types),
    createCodec(types),
  ]);
  for (const value of [bytesOfEachKind(), Int16Array.of(-1), Uint8Array.of(1).buffer]) {
    for (const writer of [...writers, peer]) {
      const text = writer.stringify(value);
      for (const reader of [...writers, peer])
        t.is(difference(reader.parse(text), value), undefined);
    }
  }
  const value = { a: Uint16Array.of(1, 2, 3).subarray(1) };
  for (const writer of writers) t.is(writer.stringify(value), peer.stringify(value));
});

test('text refuses bytes where no type writes base64', (t) => {
  const writers = [new Typeson().register(typedArraysSocketio), createCodec(typedArraysSocketio)];
  for (const writer of writers) {
    for (const a of [Int8Array.of(1), new ArrayBuffer(1), Buffer.of(1)]) {
      t.like(
        t.throws(() => writer.stringify({ a }), { message: /Register builtin/ }),
        { code: 'UNSUPPORTED_VALUE', path: 'a' },
      );
    }
  }
});

test('a part that does not fit its pack is refused', (t) => {
  const { deserialize } = createCodec(socketio);
  const bytes = new ArrayBuffer(4);
  for (const a of [bytes, [[], 0, 0], [bytes, 2, 1], [bytes, 0, 5], [bytes, -1, 1], [bytes]]) {
    t.throws(() => deserialize({ a, $types: { a: 'packedBytes' } }), { code: 'BAD_PAYLOAD' });
  }
  const $types = { a: 'packedBytes', b: 'packedBytes', 'b.0': '#' };
  const withSecond = (...range) => deserialize({ a: [bytes, 0, 3], b: ['#a.0', ...range], $types });
  t.deepEqual(withSecond(3, 4), { a: new ArrayBuffer(3), b: new ArrayBuffer(1) });
  t.throws(() => withSecond(0, 3), { code: 'BAD_PAYLOAD' });
});

test('random graphs arrive beside bytes that are packed, or lie deep', (t) => {
  const typeson = new Typeson({ maxAttachments: 1 }).register([socketio, { Box }]);
  const large = new Uint8Array(300_000);
  const deep = Array.from({ length: 100 }).reduce((inner) => [inner], 1);
  const kinds = ALL_KINDS.filter((kind) => kind !== 'view');
  const holds = (make) =>
    [undefined, deep].every((beside) => {
      const value = [make(), beside];
      const tree = typeson.encapsulate([value, Uint8Array.of(1), large]);
      const [copy, , bytes] = typeson.revive(structuredClone(tree));
      return !difference(copy, value) && bytes.length === large.length;
    });
  forAll(t, [graphMakers(kinds)], holds, 300);
});
