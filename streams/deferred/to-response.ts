import { TypesonError } from '../../core/errors.js';
import type { Codec } from '../../types/shared/codec.js';
import type { Typeson } from '../../typeson/typeson.js';
import { checkCodec, standardCodec } from './derive.js';
import type { StreamOptions } from './options.js';
import { Writer } from './write/writer.js';

/** Options of `toResponse`: those of `toStream`, and these two. */
export interface ResponseOptions extends StreamOptions {
  /** Any status that allows a body. Default: 200. */
  status?: number | undefined;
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

function headersOf(given: ResponseOptions['headers']): Headers {
  let headers: Headers;
  try {
    headers = new Headers(given);
  } catch (cause) {
    const message = `Set headers to what new Headers() takes. ${(cause as Error).message}`;
    throw new TypesonError('BAD_OPTION', message, { cause });
  }
  if (!headers.has('content-type')) headers.set('content-type', CONTENT_TYPE);
  return headers;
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
  const { status = 200 } = options;
  // These come first, so that a bad option leaves no source open.
  checkStatus(status);
  const headers = headersOf(options.headers);
  const encoder = new TextEncoder();
  const writer = new Writer(checkCodec(codec), options, (text) => encoder.encode(text));
  return new Response(writer.start(value), { status, headers });
}
