/* eslint-disable @typescript-eslint/no-explicit-any -- documents are `any`, as in `JSON.parse` */

/** Writes and reads trees of JSON's kinds of value, as `bson` or a MessagePack package does. */
export interface Serializer<Output, Input = Output> {
  serialize(document: any): Output;
  deserialize(input: Input): unknown;
}
