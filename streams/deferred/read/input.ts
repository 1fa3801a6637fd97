// What `fromStream` can read, and where each such thing has its chunks.
import { TypesonError } from '../../../core/errors.js';
import { isArrayBuffer } from '../../../platform/brands.js';
import { isObject, type Fields } from '../../../platform/objects.js';
import { isAsyncIterable, isWebStream } from '../source.js';

export interface Input {
  /** A web stream or an iterable, of text or bytes. */
  chunks: object;
  /** The response whose body that is. */
  response?: Response | undefined;
}

/** By shape, since servers and fetch packages have classes of their own. */
function isRequestOrResponse(value: object): value is Request | Response {
  return 'bodyUsed' in value && typeof (value as Fields).arrayBuffer === 'function';
}

function isBlob(value: object): value is Blob {
  return 'size' in value && typeof (value as Fields).stream === 'function';
}

function isStream(value: unknown): value is object {
  return isObject(value) && (isWebStream(value) || isAsyncIterable(value));
}

async function* wholeBodyOf(message: Request | Response): AsyncGenerator<ArrayBuffer> {
  yield await message.arrayBuffer();
}

function bodyOf(message: Request | Response): object {
  if (message.bodyUsed) {
    const advice =
      'The body has been read already. Read it only with fromStream, or clone() first.';
    throw new TypesonError('BAD_TEXT', advice);
  }
  // An empty body is `null`, and React Native's fetch has no streams.
  return isStream(message.body) ? message.body : wholeBodyOf(message);
}

export function inputOf(source: unknown): Input {
  if (typeof source === 'string' || isArrayBuffer(source) || ArrayBuffer.isView(source)) {
    return { chunks: [source] };
  }
  if (isObject(source)) {
    if (isRequestOrResponse(source)) {
      return { chunks: bodyOf(source), response: 'status' in source ? source : undefined };
    }
    if (isBlob(source)) return { chunks: source.stream() };
    if (Symbol.iterator in source || isStream(source)) return { chunks: source };
  }
  const advice =
    'Give fromStream a Response, a Request, text, bytes, or a stream or an iterable of text or ' +
    'bytes. If you have a promise of one, await it first.';
  throw new TypesonError('BAD_TEXT', advice);
}

/** The error for a response with some other body, such as a proxy's error page. */
export function notOurResponse({ status, headers }: Response, cause: unknown): TypesonError {
  const type = headers.get('content-type') ?? 'no content type';
  const message =
    `The response (status ${status}, ${type}) does not hold a stream that toResponse or ` +
    'toStream wrote. Check its URL, and what the server has answered.';
  return Object.assign(new TypesonError('BAD_DOCUMENT', message, { cause }), { status });
}
