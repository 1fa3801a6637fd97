/* eslint-disable @typescript-eslint/no-explicit-any -- as `JSON.parse`, these give `any` */
import { specsByName, typesOf } from './core/codec.js';
import type { Engine } from './core/layer.js';
import { treeOptionsAmong } from './core/options.js';
import type { TextInput } from './core/text-input.js';
import { standard } from './presets/standard.js';
import { asAsync, asSync } from './typeson/delivery.js';
import type { JsonReplacer, JsonReviver, JsonSpace } from './typeson/json-arguments.js';
import { parseArguments, type ParseExtras } from './typeson/arguments.js';
import { readText, readTree, writeText, writeTree } from './typeson/operations.js';
import type { TypesonOptions } from './typeson/options.js';
import { createTypesonEngine } from './typeson/write/layers.js';

let engine: Engine | undefined;

/** Made at the first call, so that importing the package does no work. */
function standardEngine(): Engine {
  return (engine ??= createTypesonEngine(typesOf(specsByName(standard))));
}

/**
 * Writes a value as JSON text that keeps its types and cycles, with the `standard` preset.
 *
 * @throws {TypesonError} `UNSUPPORTED_VALUE` for a function, a symbol or an unknown host object,
 *   and `ASYNC_REQUIRED` for a value that needs {@link stringifyAsync}, such as a Blob in Node.
 * @example
 * parse(stringify({ at: new Date(5) })).at.getTime(); // 5
 */
export function stringify(
  value: unknown,
  replacer?: JsonReplacer,
  space?: JsonSpace,
  options?: TypesonOptions,
): string {
  return writeText(standardEngine(), asSync(options), value, replacer, space) as string;
}

/** As {@link stringify}, and also reads Blobs, keys and video frames wherever it runs. */
export function stringifyAsync(
  value: unknown,
  replacer?: JsonReplacer,
  space?: JsonSpace,
  options?: TypesonOptions,
): Promise<string> {
  return writeText(standardEngine(), asAsync(options), value, replacer, space) as Promise<string>;
}

/**
 * Reads a document from text or bytes, with the `standard` preset.
 *
 * @throws {SyntaxError} If the text is not JSON.
 * @throws {TypesonError} If the document is damaged, names a type that the preset or the runtime
 *   lacks, or holds a CryptoKey, which needs {@link parseAsync}.
 */
export function parse(text: TextInput, reviver?: JsonReviver, options?: TypesonOptions): any;
export function parse<Value>(
  text: TextInput,
  reviver?: JsonReviver,
  options?: TypesonOptions,
): Value;
export function parse(text: TextInput, reviver?: JsonReviver, options?: TypesonOptions): any;
export function parse(text: TextInput, ...extras: ParseExtras): any {
  const [reviver, options] = parseArguments(text, extras);
  return readText(standardEngine(), asSync(options), text, reviver);
}

/** As {@link parse}, and also imports CryptoKeys. */
export function parseAsync(
  text: TextInput,
  reviver?: JsonReviver,
  options?: TypesonOptions,
): Promise<any>;
export function parseAsync<Value>(
  text: TextInput,
  reviver?: JsonReviver,
  options?: TypesonOptions,
): Promise<Value>;
export function parseAsync(
  text: TextInput,
  reviver?: JsonReviver,
  options?: TypesonOptions,
): Promise<any>;
export function parseAsync(text: TextInput, ...extras: ParseExtras): Promise<any> {
  const [reviver, options] = parseArguments(text, extras);
  return readText(standardEngine(), asAsync(options), text, reviver) as Promise<any>;
}

/**
 * Writes a value as a tree of JSON's own values, for something that turns it into text by itself.
 * With {@link deserialize}, it makes this module a transformer for tRPC. Throws as {@link stringify} does.
 */
export function serialize(value: unknown, options?: TypesonOptions): any;
export function serialize(value: unknown): any;
export function serialize(value: unknown, ...extras: unknown[]): any {
  return writeTree(standardEngine(), asSync(treeOptionsAmong(value, extras)), value);
}

/** Reads a document from a tree, which it leaves unchanged. Throws as {@link parse} does. */
export function deserialize(tree: unknown, options?: TypesonOptions): any;
export function deserialize<Value>(tree: unknown, options?: TypesonOptions): Value;
export function deserialize(tree: unknown): any;
export function deserialize(tree: unknown, ...extras: unknown[]): any {
  return readTree(standardEngine(), asSync(treeOptionsAmong(tree, extras)), tree);
}
