/* eslint-disable @typescript-eslint/no-explicit-any -- values are `any`, as in `JSON.parse` */
import type { Codec } from '../../types/shared/codec.js';
import type { Typeson } from '../../typeson/typeson.js';
import { TypesonError } from '../../core/errors.js';
import { isObject } from '../../platform/objects.js';
import { checkCodec, standardCodec } from './derive.js';
import type { StreamOptions } from './options.js';
import { Reader } from './read/reader.js';
import { closeUnread, isAsyncIterable, isWebStream } from './source.js';

type Chunk = string | ArrayBuffer | ArrayBufferView;

/**
 * Reads what `toStream` wrote, from text or bytes that are cut anywhere. It resolves as soon as the
 * value's own part has arrived; the promises, iterables and streams in it follow.
 *
 * A stream that is cut or damaged fails all that is still open, with an error that has its `line`.
 * The source is cancelled once every iterable is left and every promise has settled.
 *
 * @param codec A codec or a `Typeson`. Default: the `standard` preset.
 * @example
 * const { user, orders, log } = await fromStream((await fetch(url)).body);
 * for await (const entry of log) console.log(entry);
 */
export function fromStream<Value = any>(
  source: ReadableStream<any> | AsyncIterable<Chunk> | Iterable<Chunk>,
  codec: Codec | Typeson = standardCodec(),
  options: StreamOptions = {},
): Promise<Value> {
  return new Promise((resolve, reject) => {
    const chunks: unknown = typeof source === 'string' ? [source] : source;
    if (
      !isObject(chunks) ||
      !(isWebStream(chunks) || isAsyncIterable(chunks) || Symbol.iterator in chunks)
    ) {
      const message = 'Give a stream or an iterable of text or bytes, such as response.body.';
      throw new TypesonError('BAD_TEXT', message);
    }
    const root = { resolve: resolve as (value: unknown) => void, reject };
    try {
      new Reader(checkCodec(codec), options, chunks, root).start();
    } catch (error) {
      closeUnread(chunks, error);
      throw error;
    }
  });
}
