// The engine's `createCodec`, declared with the options of the shipped types, which it does not know.
import { createCodec as createBareCodec } from './core/codec.js';
import type { CodecTypes } from './core/spec.js';
import type { Codec, CodecOptions } from './types/shared/codec.js';

/**
 * Makes functions that write and read documents with the given types, of which later ones are
 * tried first. It is the smallest way to use the package.
 *
 * @throws {TypesonError} `BAD_SPEC` or `BAD_OPTION` for what is malformed, or needs a `Typeson`.
 * @example
 * const { stringify, parse } = createCodec(everyday);
 * parse<Set<bigint>>(stringify(new Set([1n]))).has(1n); // true
 */
export const createCodec = createBareCodec as (types: CodecTypes, options?: CodecOptions) => Codec;
