/* eslint-disable @typescript-eslint/no-explicit-any -- documents are `any`, as in `JSON.parse` */
import type { Typeson } from './typeson/typeson.js';
import { badOption, optionsAmong, treeOptionsAmong } from './core/options.js';
import type { Codec, CodecOptions } from './types/shared/codec.js';
import { isPlainObject } from './platform/objects.js';
import type { AttachmentState } from './channels/socketio/attachments.js';
import { wrapRoot } from './core/write/wrap-root.js';
import type { Serializer } from './types/shared/serializer.js';

/** The last overload is the one by which `values.map(bson.serialize)` compiles. */
interface WithOptions<Input, Result> {
  (input: Input, options?: CodecOptions): Result;
  (input: Input): Result;
}

/** A {@link Serializer} that keeps the types of a `Typeson` or a codec. */
export interface TypedSerializer<Output, Input = Output> {
  serialize: WithOptions<unknown, Output>;
  deserialize: WithOptions<Input, any>;
  /** As `serialize`, for types such as Blob. It also waits for the serializer. */
  serializeAsync: WithOptions<unknown, Promise<Awaited<Output>>>;
  /** As `deserialize`, with each type's `reviveAsync`. It also waits for the serializer. */
  deserializeAsync: WithOptions<Input, Promise<any>>;
}

type TextCodec = Pick<Codec, 'stringify' | 'stringifyAsync' | 'deserialize' | 'parseAsync'>;

/** Turns values into trees and back. */
type Trees = Record<keyof TypedSerializer<unknown>, (input: any, options?: CodecOptions) => any>;

function treesOfTypeson(typeson: Typeson): Trees {
  // Binary formats know Uint8Array, and take an ArrayBuffer for an empty object.
  const state: AttachmentState = { attachesViews: true };
  return {
    serialize: (value, options) => typeson.encapsulateSync(value, state, options),
    deserialize: (tree, options) => typeson.reviveSync(tree, options),
    serializeAsync: (value, options) => typeson.encapsulateAsync(value, state, options),
    deserializeAsync: (tree, options) => typeson.reviveAsync(tree, options),
  };
}

/** A codec waits only on its way through text. That way also leaves no ArrayBuffer in the tree. */
function treesOfCodec(codec: TextCodec): Trees {
  return {
    serialize: (value, options) => JSON.parse(codec.stringify(value, null, null, options)),
    deserialize: (tree, options) => codec.deserialize(tree, options),
    serializeAsync: async (value, options) =>
      JSON.parse(await codec.stringifyAsync(value, null, null, options)),
    deserializeAsync: (tree, options) => codec.parseAsync(JSON.stringify(tree), null, options),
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
): TypedSerializer<Output, Input>;
export function withSerializer<Output, Input>(
  types: Typeson | TextCodec,
  serializer: Serializer<Output, Input>,
  ...surplus: unknown[]
): TypedSerializer<Output, Input> {
  if (optionsAmong(types, surplus)) throw badOption('Pass options to the codec, or to each call.');
  const trees = 'encapsulateSync' in types ? treesOfTypeson(types) : treesOfCodec(types);
  const write = (tree: unknown): Output =>
    serializer.serialize(isPlainObject(tree) ? tree : wrapRoot(tree));
  return {
    serialize: (value: unknown, ...extras: unknown[]) =>
      write(trees.serialize(value, treeOptionsAmong(value, extras))),
    deserialize: (input: Input, ...extras: unknown[]) =>
      trees.deserialize(serializer.deserialize(input), treeOptionsAmong(input, extras)),
    serializeAsync: async (value: unknown, ...extras: unknown[]): Promise<Awaited<Output>> =>
      await write(await trees.serializeAsync(value, treeOptionsAmong(value, extras))),
    deserializeAsync: async (input: Input, ...extras: unknown[]) =>
      trees.deserializeAsync(await serializer.deserialize(input), treeOptionsAmong(input, extras)),
  };
}
