/* eslint-disable @typescript-eslint/no-explicit-any -- documents are `any`, as in `JSON.parse` */
import type { Typeson } from './typeson/typeson.js';
import type { Codec } from './core/codec.js';
import { isPlainObject } from './platform/objects.js';
import type { AttachmentState } from './channels/socketio/attachments.js';
import { wrapRoot } from './core/write/wrap-root.js';
import type { Serializer } from './types/shared/serializer.js';

/** A {@link Serializer} that keeps the types of a `Typeson` or a codec. */
export interface TypedSerializer<Output, Input = Output> {
  serialize(value: unknown): Output;
  deserialize(input: Input): any;
  /** As `serialize`, for types such as Blob. It also waits for the serializer. */
  serializeAsync(value: unknown): Promise<Awaited<Output>>;
  /** As `deserialize`, with each type's `reviveAsync`. It also waits for the serializer. */
  deserializeAsync(input: Input): Promise<any>;
}

type TextCodec = Pick<Codec, 'stringify' | 'stringifyAsync' | 'deserialize' | 'parseAsync'>;

function treesOfTypeson(typeson: Typeson): TypedSerializer<unknown> {
  // Binary formats know Uint8Array, and take an ArrayBuffer for an empty object.
  const state: AttachmentState = { attachesViews: true };
  return {
    serialize: (value) => typeson.encapsulateSync(value, state),
    deserialize: (tree) => typeson.reviveSync(tree),
    serializeAsync: (value) => typeson.encapsulateAsync(value, state),
    deserializeAsync: (tree) => typeson.reviveAsync(tree),
  };
}

/** A codec waits only on its way through text. That way also leaves no ArrayBuffer in the tree. */
function treesOfCodec(codec: TextCodec): TypedSerializer<unknown> {
  return {
    serialize: (value) => JSON.parse(codec.stringify(value)),
    deserialize: (tree) => codec.deserialize(tree),
    serializeAsync: async (value) => JSON.parse(await codec.stringifyAsync(value)),
    deserializeAsync: (tree) => codec.parseAsync(JSON.stringify(tree)),
  };
}

/**
 * Puts another serializer in the place of JSON. It always gets an object, as BSON demands.
 *
 * @example
 * const codec = createCodec([everyday, { ObjectId: classType(ObjectId) }]);
 * const bson = withSerializer(codec, BSON);
 * bson.deserialize(bson.serialize(new Set([1n]))); // Set { 1n }
 */
export function withSerializer<Output, Input = Output>(
  types: Typeson | TextCodec,
  serializer: Serializer<Output, Input>,
): TypedSerializer<Output, Input> {
  const trees = 'encapsulateSync' in types ? treesOfTypeson(types) : treesOfCodec(types);
  const write = (tree: unknown): Output =>
    serializer.serialize(isPlainObject(tree) ? tree : wrapRoot(tree));
  return {
    serialize: (value) => write(trees.serialize(value)),
    deserialize: (input) => trees.deserialize(serializer.deserialize(input)),
    serializeAsync: async (value): Promise<Awaited<Output>> =>
      await write(await trees.serializeAsync(value)),
    deserializeAsync: async (input) => trees.deserializeAsync(await serializer.deserialize(input)),
  };
}
