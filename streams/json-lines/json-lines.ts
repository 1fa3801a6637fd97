/* eslint-disable @typescript-eslint/no-explicit-any -- values are `any`, as in `JSON.parse` */
import { TypesonError } from '../../core/errors.js';
import { limitOf } from '../../core/limits.js';
import { copyOf, type TypesonOptions } from '../../typeson/options.js';
import type { Codec } from '../../types/shared/codec.js';
import { Typeson } from '../../typeson/typeson.js';
import { standard } from '../../presets/standard.js';
import { wrapRoot } from '../../core/write/wrap-root.js';
import { lineOptionsAmong, wrongCodec, type AnyCodec, type LineOptions } from '../arguments.js';
import { atLine, lineTooLong, MAX_LINE_LENGTH } from './line-error.js';
import { LineSplitter } from './line-splitter.js';
import { pacedStream, type Outlet } from './paced-stream.js';

declare global {
  // Merges with the DOM's or Node's, and lets these declarations compile where there is neither.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars
  interface TransformStream<I = any, O = any> {}
}

/** Gives the options for each call of the codec, and the longest line that they allow. */
function setUp(
  codec: AnyCodec,
  method: 'stringifyAsync' | 'parseAsync',
  options: LineOptions | undefined,
): [TypesonOptions, maxLength: number] {
  if (typeof codec?.[method] !== 'function') throw wrongCodec('second');
  const lineOptions = lineOptionsAmong(options, codec, []);
  const maxLength = limitOf({ ...copyOf(codec.options), ...lineOptions }, MAX_LINE_LENGTH);
  // Some lines are asynchronous and others are not.
  return [{ ...lineOptions, throwOnBadSyncType: false }, maxLength];
}

/** What JSON leaves out altogether still needs a line, or later values would move up. */
function standInFor(value: unknown): string {
  if (value === undefined) return JSON.stringify(wrapRoot(value));
  const message = `JSON has no text for this ${typeof value}. Register a type for it.`;
  throw new TypesonError('UNSUPPORTED_VALUE', message, { path: '' });
}

/**
 * Makes a stream that turns each value into one line of JSON Lines. An error has the number of
 * its line in `line`.
 *
 * @param codec A codec or a `Typeson`. Default: the `standard` preset.
 * @param options Options of that codec, such as `maxLineLength`, for this one stream.
 * @example
 * import { pipeline } from 'node:stream/promises';
 * await pipeline(values.pipeThrough(stringifyStream()), createWriteStream(path));
 */
export function stringifyStream(
  codec: Codec | Typeson = new Typeson().register(standard),
  options?: LineOptions,
): TransformStream<any, string> {
  const [lineOptions, maxLength] = setUp(codec, 'stringifyAsync', options);
  let line = 0;
  return new TransformStream({
    async transform(value: unknown, controller) {
      line++;
      let text: string;
      try {
        text = (await codec.stringifyAsync(value, null, null, lineOptions)) ?? standInFor(value);
        if (text.length > maxLength) throw lineTooLong(maxLength);
      } catch (error) {
        throw atLine(error, line);
      }
      controller.enqueue(`${text}\n`);
    },
  });
}

/**
 * Makes a stream that reads JSON Lines, from strings or bytes that are cut anywhere. A damaged,
 * cut or over-long line fails it after every value before that line; the error's `line` says which.
 *
 * @param codec A codec or a `Typeson`. Default: the `standard` preset.
 * @param options Options of that codec, such as `maxLineLength`, for this one stream.
 * @example
 * for await (const value of response.body.pipeThrough(parseStream())) console.log(value);
 */
export function parseStream(
  codec: Codec | Typeson = new Typeson().register(standard),
  options?: LineOptions,
): TransformStream<string | ArrayBuffer | ArrayBufferView, any> {
  const [lineOptions, maxLength] = setUp(codec, 'parseAsync', options);
  const splitter = new LineSplitter(maxLength);
  async function deliver(lines: Iterable<string>, outlet: Outlet<unknown>): Promise<void> {
    try {
      for (const text of lines) {
        await outlet.demand();
        if (outlet.hasStopped()) return;
        let value: unknown;
        try {
          value = await codec.parseAsync(text, null, lineOptions);
        } catch (error) {
          throw splitter.explain(error, text);
        }
        outlet.enqueue(value);
      }
    } catch (error) {
      throw atLine(error, splitter.line);
    }
  }
  return pacedStream({
    transform: (chunk, outlet) => deliver(splitter.pushCopy(chunk), outlet),
    flush: (outlet) => deliver(splitter.end(), outlet),
  });
}
