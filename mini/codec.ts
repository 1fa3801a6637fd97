/* eslint-disable @typescript-eslint/no-explicit-any -- as in `JSON.parse`, documents give `any` */
// The four functions, for any set of types.
import { MAX_TREE_DEPTH } from './limits.js';
import { optionsIn, type Options } from './options.js';
import { read, type Order } from './read.js';
import type { Types } from './type.js';
import { tooCostly } from './typeson-error.js';
import { isContainer, shallowCopy } from './values.js';
import { write } from './write.js';

/** The second overload is for `values.map(stringify)`. */
interface Writer<Output> {
  (value: unknown, options?: Options): Output;
  (value: unknown): Output;
}

/**
 * `parse(text)` gives `any`, and `parse<T>(text)` an unchecked `T`. The `any` overload stands twice:
 * a call uses the first overload that fits, and inference from the function's type uses the last.
 */
interface Reader<Input> {
  (document: Input): any;
  <Value>(document: Input): Value;
  (document: Input): any;
}

/** Writes and reads documents with a fixed set of types. Its functions need no `this`. */
export interface Codec {
  /** Writes a value as JSON text. */
  stringify: Writer<string>;
  /** Reads a document from text. */
  parse: Reader<string>;
  /** Writes a value as a tree, for something that turns it into JSON by itself. */
  serialize: Writer<any>;
  /** Reads a document from a tree, which it leaves unchanged. */
  deserialize: Reader<unknown>;
}

/** Reading changes a tree, so it gets a copy of the caller's. */
export function copyTree(tree: unknown, depth = 0): unknown {
  if (!isContainer(tree)) return tree;
  if (depth > MAX_TREE_DEPTH) tooCostly('');
  const copy = shallowCopy(tree);
  for (const key of Object.keys(copy)) copy[key] = copyTree(copy[key], depth + 1);
  return copy;
}

export function codecOf(types: Types, defaults: Options, writeTree = write, order?: Order): Codec {
  const serialize = (value: unknown, ...rest: unknown[]): unknown =>
    writeTree(value, types, optionsIn(rest, defaults));
  const readTree = (tree: unknown, rest: unknown[]): any => {
    // Reading has no options, so this refuses any.
    optionsIn(rest);
    return read(tree, types, order);
  };
  return {
    serialize,
    deserialize: (tree: unknown, ...rest: unknown[]) => readTree(copyTree(tree), rest),
    stringify: (value: unknown, ...rest: unknown[]) => JSON.stringify(serialize(value, ...rest)),
    parse: (text: string, ...rest: unknown[]) => readTree(JSON.parse(text), rest),
  };
}
