import v8 from 'node:v8';
import test from 'ava';
import { createCodec, everyday, standard, Typeson, withSerializer } from '../index.ts';
import { values } from './fixtures/values.js';
import { difference } from './support/difference.js';

const typeson = new Typeson().register(standard);

/** Has state, as the encoders of real packages do. */
class ObjectsOnly {
  #space = 1;
  serialize(document) {
    if (Object.getPrototypeOf(document) !== Object.prototype) throw new Error('No object');
    return JSON.stringify(document, null, this.#space);
  }
  deserialize = JSON.parse;
}

test('every fixture goes through another serializer', (t) => {
  for (const serializer of [v8, new ObjectsOnly()]) {
    const { serialize, deserialize } = withSerializer(typeson, serializer);
    for (const { name, make } of values) {
      const value = make();
      t.is(difference(deserialize(serialize(value)), value), undefined, name);
    }
  }
});

test('a root that is no object is wrapped, though it has no type', (t) => {
  const { serialize, deserialize } = withSerializer(new Typeson(), new ObjectsOnly());
  for (const value of [undefined, null, 0, '', false, [], [1]]) {
    t.deepEqual(deserialize(serialize(value)), value);
  }
});

test('the Async methods wait for types and for the serializer', async (t) => {
  const codec = withSerializer(typeson, {
    serialize: async (document) => v8.serialize(document),
    deserialize: async (bytes) => v8.deserialize(bytes),
  });
  const value = [new Blob(['hi'])];
  const [blob] = await codec.deserializeAsync(await codec.serializeAsync(value));
  t.is(await blob.text(), 'hi');
  t.throws(() => codec.serialize(value), { code: 'ASYNC_REQUIRED' });
});

test('a codec takes the place of a Typeson', async (t) => {
  const { serialize, deserialize } = withSerializer(createCodec(everyday), new ObjectsOnly());
  for (const value of [undefined, null, 0, '', [1], 1n, { $types: 1, ids: new Set([1n]) }]) {
    t.deepEqual(deserialize(serialize(value)), value);
  }
  t.throws(() => serialize({ reset() {} }), { code: 'UNSUPPORTED_VALUE' });

  const waiting = withSerializer(createCodec(standard), v8);
  const [blob] = await waiting.deserializeAsync(await waiting.serializeAsync([new Blob(['hi'])]));
  t.is(await blob.text(), 'hi');
});
