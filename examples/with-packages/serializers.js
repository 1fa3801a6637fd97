// Puts BSON and MessagePack in the place of JSON.
import assert from 'node:assert';
import { decode, encode } from '@msgpack/msgpack';
import { BSON, ObjectId } from 'bson';
import { classType, standard, typedArraysSocketio, Typeson, withSerializer } from 'typekeep';

// The second type leaves the bytes of typed arrays binary, which both formats can hold.
// Without the third, an ObjectId would come back as its hex string.
const typeson = new Typeson().register([
  standard,
  typedArraysSocketio,
  { ObjectId: classType(ObjectId) },
]);

const codecs = {
  BSON: withSerializer(typeson, {
    // Unless it is told the size, bson cuts off a document that passes 17 MiB.
    serialize: (tree) =>
      BSON.serialize(tree, { minInternalBufferSize: BSON.calculateObjectSize(tree) }),
    deserialize: (bytes) => BSON.deserialize(bytes, { promoteBuffers: true }),
  }),
  MessagePack: withSerializer(typeson, { serialize: encode, deserialize: decode }),
};

for (const [name, codec] of Object.entries(codecs)) {
  for (const value of [new Map([[1n, Float32Array.of(0.5)]]), 'a bare string']) {
    console.log(name, codec.deserialize(codec.serialize(value)));
  }
  assert(codec.deserialize(codec.serialize(new ObjectId())) instanceof ObjectId);
}
