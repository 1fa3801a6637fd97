import { TypesonError } from '../../core/errors.js';
import type { Codec } from '../../types/shared/codec.js';
import type { Typeson } from '../../typeson/typeson.js';
import { setUp, standardCodec } from './derive.js';
import { RESPONSE_OPTIONS, STREAM_OPTIONS, type StreamOptions } from './options.js';
import { Writer } from './write/writer.js';

/** Options of `toResponse`: those of `toStream`, and those of a `Response`. */
export interface ResponseOptions extends StreamOptions {
  /** Any status that allows a body. Default: 200. */
  status?: number | undefined;
  /** The words after the status, where the protocol has them. */
  statusText?: string | undefined;
  /** Headers to send. A `Content-Type` among them takes the place of `application/jsonl`. */
  headers?: Headers | Record<string, string> | [name: string, value: string][] | undefined;
}

const CONTENT_TYPE = 'application/jsonl; charset=utf-8';

const STATUSES_WITHOUT_BODY = [204, 205, 304];

/** Some servers' `Response` takes any status, and then drops the body without a word. */
function checkStatus(status: number): void {
  const isValid = Number.isInteger(status) && status >= 200 && status <= 599;
  if (isValid && !STATUSES_WITHOUT_BODY.includes(status)) return;
  const message = 'Set status to a number from 200 to 599 that allows a body: not 204, 205 or 304.';
  throw new TypesonError('BAD_OPTION', message);
}

/** Has the platform check the rest, before any source is opened. */
function initOf({ status = 200, statusText, headers: given }: ResponseOptions): ResponseInit {
  checkStatus(status);
  try {
    const headers = new Headers(given);
    if (!headers.has('content-type')) headers.set('content-type', CONTENT_TYPE);
    if (statusText !== undefined) new Response(null, { statusText });
    return { status, statusText, headers };
  } catch (cause) {
    const message = `Set headers and statusText as for new Response(). ${(cause as Error).message}`;
    throw new TypesonError('BAD_OPTION', message, { cause });
  }
}

/**
 * As `toStream`, but gives a `Response` that any fetch-style server can return. When the server
 * cancels its body, because the client has left, the value's sources are closed.
 *
 * @param codec A codec or a `Typeson`. Default: the `standard` preset.
 * @example
 * app.get('/page', () => toResponse({ user, orders: loadOrders(), log: tailLog() }));
 * const { user, orders, log } = await fromStream(await fetch('/page'));
 */
export function toResponse(
  value: unknown,
  codec: Codec | Typeson = standardCodec(),
  options: ResponseOptions = {},
): Response {
  const setup = setUp(codec, options, [...STREAM_OPTIONS, ...RESPONSE_OPTIONS]);
  const init = initOf(options);
  const encoder = new TextEncoder();
  const writer = new Writer(setup, options, (text) => encoder.encode(text));
  return new Response(writer.start(value), init);
}
