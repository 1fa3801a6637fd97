// `typekeep/mini`: the format of docs/format.md, implemented without the engine.
// To read it, start with write.ts. Reading is link.ts, and then read.ts.
import { builtinTypes } from './builtin-types.js';
import { codecOf, type Codec } from './codec.js';

export type { Codec } from './codec.js';
export type { Options } from './options.js';
export { classType, withTypes, type Spec, type Specs } from './own-types.js';
export { TypesonError, type TypesonErrorCode } from './typeson-error.js';

const codec = codecOf(builtinTypes, {});

/**
 * Writes a value as JSON text that keeps its types and cycles.
 *
 * @throws {TypesonError} `UNSUPPORTED_VALUE` for a function, or a value that needs the full import.
 * @example
 * parse(stringify({ at: new Date(5) })).at.getTime(); // 5
 */
export const stringify: Codec['stringify'] = codec.stringify;

/**
 * Reads a document from text.
 *
 * @throws {SyntaxError} If the text is not JSON.
 * @throws {TypesonError} If the document is damaged, or names a type that needs the full import.
 */
export const parse: Codec['parse'] = codec.parse;

/**
 * Writes a value as a tree of JSON's own values, for something that turns it into text by itself.
 * With {@link deserialize}, it makes this module a transformer for tRPC.
 */
export const serialize: Codec['serialize'] = codec.serialize;

/** Reads a document from a tree, which it leaves unchanged. Throws as {@link parse} does. */
export const deserialize: Codec['deserialize'] = codec.deserialize;
