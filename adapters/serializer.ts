/* eslint-disable @typescript-eslint/no-explicit-any -- documents are `any`, as in `JSON.parse` */
import type { Typeson } from '../compat/typeson.js';
import { isPlainObject } from '../platform/objects.js';
import type { AttachmentState } from './socketio/attachments.js';
import { wrapRoot } from './wrap-root.js';

/** Writes and reads trees of JSON's kinds of value, as `bson` or a MessagePack package does. */
export interface Serializer<Output, Input = Output> {
  serialize(document: any): Output;
  deserialize(input: Input): unknown;
}

/** A {@link Serializer} that keeps the types of a `Typeson`. */
export interface TypedSerializer<Output, Input = Output> {
  serialize(value: unknown): Output;
  deserialize(input: Input): any;
  /** As `serialize`, for types such as Blob. It also waits for the serializer. */
  serializeAsync(value: unknown): Promise<Awaited<Output>>;
  /** As `deserialize`, with each type's `reviveAsync`. It also waits for the serializer. */
  deserializeAsync(input: Input): Promise<any>;
}

/**
 * Puts another serializer in the place of JSON. It always gets an object, as BSON demands.
 *
 * @example
 * const codec = withSerializer(new Typeson().register(standard), BSON);
 * codec.deserialize(codec.serialize(new Set([1n]))); // Set { 1n }
 */
export function withSerializer<Output, Input = Output>(
  typeson: Typeson,
  serializer: Serializer<Output, Input>,
): TypedSerializer<Output, Input> {
  // Binary formats know Uint8Array, and take an ArrayBuffer for an empty object.
  const state: AttachmentState = { attachesViews: true };
  const write = (document: unknown): Output =>
    serializer.serialize(isPlainObject(document) ? document : wrapRoot(document));
  return {
    serialize: (value) => write(typeson.encapsulateSync(value, state)),
    deserialize: (input) => typeson.reviveSync(serializer.deserialize(input)),
    serializeAsync: async (value): Promise<Awaited<Output>> =>
      await write(await typeson.encapsulateAsync(value, state)),
    deserializeAsync: async (input) => typeson.reviveAsync(await serializer.deserialize(input)),
  };
}
