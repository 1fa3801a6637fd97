/* eslint-disable @typescript-eslint/no-explicit-any -- values are `any`, as in `JSON.parse` */
import type { Codec } from '../../types/shared/codec.js';
import type { Typeson } from '../../typeson/typeson.js';
import { setUp, standardCodec } from './derive.js';
import { RESPONSE_OPTIONS, STREAM_OPTIONS, type StreamOptions } from './options.js';
import { inputOf } from './read/input.js';
import { Reader } from './read/reader.js';
import { closeUnread } from './source.js';

type Chunk = string | ArrayBuffer | ArrayBufferView;

/**
 * Reads what `toResponse` or `toStream` wrote. It resolves as soon as the value itself has arrived;
 * the promises, iterables and streams in it follow.
 *
 * A stream that is cut or damaged fails all that is still open, with an error that has its `line`.
 * The source is cancelled once every iterable is left and every promise has settled.
 *
 * @param source A `Response`, a `Request`, the whole text or bytes, or a stream or an iterable of
 *   text or bytes that are cut anywhere.
 * @param codec A codec or a `Typeson`. Default: the `standard` preset.
 * @throws {TypesonError} `BAD_DOCUMENT`, with the `status`, for a response with some other body.
 * @example
 * const { user, orders, log } = await fromStream(await fetch(url));
 * for await (const entry of log) console.log(entry);
 */
export function fromStream<Value = any>(
  source:
    | Response
    | Request
    | Blob
    | Chunk
    | ReadableStream<any>
    | AsyncIterable<Chunk>
    | Iterable<Chunk>,
  codec: Codec | Typeson = standardCodec(),
  options: StreamOptions = {},
): Promise<Value> {
  return new Promise((resolve, reject) => {
    const input = inputOf(source);
    const root = { resolve: resolve as (value: unknown) => void, reject };
    try {
      const setup = setUp(codec, options, [...STREAM_OPTIONS, ...RESPONSE_OPTIONS]);
      new Reader(setup, options, input, root).start();
    } catch (error) {
      closeUnread(input.chunks, error);
      throw error;
    }
  });
}
