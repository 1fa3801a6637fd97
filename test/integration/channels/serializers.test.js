import * as msgpack from '@msgpack/msgpack';
import test from 'ava';
import { BSON, ObjectId } from 'bson';
import * as cbor from 'cbor-x';
import {
  classType,
  createCodec,
  Replicator,
  socketio,
  standard,
  Typeson,
  withSerializer,
} from '../../../dist/esm/index.js';
import { Box, changedBy } from './fixtures.js';

const serializers = {
  bson: {
    serialize: BSON.serialize,
    deserialize: (bytes) => BSON.deserialize(bytes, { promoteBuffers: true }),
  },
  msgpack: {
    serialize: (document) => msgpack.encode(document, { maxDepth: 2000 }),
    deserialize: msgpack.decode,
  },
  cbor: { serialize: cbor.encode, deserialize: cbor.decode },
};

const WITH_LONE_SURROGATES = ['plain data', 'awkward keys'];

/** The fixtures that each package cannot hold, as the recipe lists them. */
const BEYOND = {
  bson: WITH_LONE_SURROGATES,
  msgpack: ['an own __proto__'],
  cbor: [...WITH_LONE_SURROGATES, 'an own __proto__'],
};

for (const [name, serializer] of Object.entries(serializers)) {
  test(`${name} carries the fixtures`, async (t) => {
    const { serialize, deserialize } = withSerializer(
      new Typeson().register([standard, { Box }]),
      serializer,
    );
    t.deepEqual(await changedBy((value) => deserialize(serialize(value)), BEYOND[name]), {});
  });

  test(`${name} carries roots that are no objects`, (t) => {
    const roots = [undefined, null, 0, 2 ** 53, 1.5, '', 'text', true, [], [1, [2]]];
    const codec = withSerializer(new Typeson(), serializer);
    const replicator = new Replicator(serializer);
    for (const root of roots) t.deepEqual(codec.deserialize(codec.serialize(root)), root);
    for (const root of [...roots, NaN, 1n, new Set([1]), Buffer.from('hi')]) {
      t.deepEqual(replicator.decode(replicator.encode(root)), root);
    }
  });

  test(`${name} holds bytes as they are, with the socketio preset`, (t) => {
    const codec = withSerializer(new Typeson().register(socketio), serializer);
    const value = [new Float64Array(1000).fill(0.1), new Uint8Array(1000), new ArrayBuffer(1000)];
    const bytes = codec.serialize(value);
    t.true(bytes.length < 10_200);
    t.deepEqual(codec.deserialize(bytes), value);
  });

  test(`${name} carries an ObjectId and bytes, from a Typeson or a codec`, (t) => {
    const types = [socketio, { ObjectId: classType(ObjectId) }];
    const value = { id: new ObjectId(), bytes: Float32Array.of(0.5) };
    for (const source of [new Typeson().register(types), createCodec(types)]) {
      const { serialize, deserialize } = withSerializer(source, serializer);
      t.deepEqual(deserialize(serialize(value)), value);
    }
  });

  test(`${name} carries Blobs`, async (t) => {
    const codec = withSerializer(new Typeson().register(standard), serializer);
    const copy = await codec.deserializeAsync(await codec.serializeAsync(new Blob(['hi'])));
    t.is(await copy.text(), 'hi');
  });
}

test('the bson module is a serializer as it is', (t) => {
  const codec = withSerializer(new Typeson().register(standard), BSON);
  const value = { 'a.b': new Set([1n]), bytes: Uint8Array.of(1) };
  t.deepEqual(codec.deserialize(codec.serialize(value)), value);
});
