import type { Codec } from '../../types/shared/codec.js';
import type { Typeson } from '../../typeson/typeson.js';
import { setUp, standardCodec } from './derive.js';
import { STREAM_OPTIONS, type StreamOptions } from './options.js';
import { Writer } from './write/writer.js';

/**
 * Writes one value as JSON Lines, for `fromStream`. Its promises, async iterables and streams
 * follow as they settle or yield, and its Blobs and large buffers go in chunks. Cancelling the
 * stream closes those sources. Its chunks are strings: for a `Response`, use `toResponse`.
 *
 * If the value itself cannot be written, the stream fails. If a later part cannot, the reader gets
 * that part's rejection, and the others go on.
 *
 * @param codec A codec or a `Typeson`. Default: the `standard` preset.
 * @example
 * const lines = toStream({ user, orders: loadOrders(), log: tailLog() });
 * await pipeline(Readable.fromWeb(lines), response);
 */
export function toStream(
  value: unknown,
  codec: Codec | Typeson = standardCodec(),
  options: StreamOptions = {},
): ReadableStream<string> {
  const setup = setUp(codec, options, STREAM_OPTIONS);
  return new Writer(setup, options, (text) => text).start(value);
}
