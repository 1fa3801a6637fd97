import { TypesonError } from '../../core/errors.js';
import type { Limit } from '../../core/limits.js';
import type { LineOptions } from '../arguments.js';

declare global {
  // These merge with the DOM's or Node's, and let our declarations compile where there is neither.
  /* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars, @typescript-eslint/no-explicit-any */
  interface AbortSignal {}
  interface Blob {}
  interface Headers {}
  interface ReadableStream<R = any> {}
  interface Request {}
  interface Response {}
  /* eslint-enable */
}

/**
 * Options of `toStream` and `fromStream`: these, and those of the codec, for this one stream. Each
 * end passes over the options that concern only the other, so one object can serve both.
 */
export interface StreamOptions extends LineOptions {
  /** Ends the stream: its sources are closed, and all that is open fails with the reason. */
  signal?: AbortSignal | undefined;
  /** Is told the bytes of Blobs and large buffers that are done, and those known of so far. */
  onProgress?: ((done: number, total: number) => void) | undefined;
  /** The most promises and iterables that are unfinished at one time. Default: 100,000. */
  maxOpenParts?: number | undefined;
  /** Reading: the most characters and bytes of values that nobody has taken. Default: 32 MiB. */
  maxWaitingSize?: number | undefined;
  /** Reading: for how many milliseconds those may hold up another part. Default: 30,000. */
  maxStallTime?: number | undefined;
  /** Reading: the most bytes of Blobs and large buffers under way at one time. Default: 4 GiB. */
  maxAttachedBytes?: number | undefined;
}

/** @internal */
export const STREAM_OPTIONS = [
  'signal',
  'onProgress',
  'maxOpenParts',
  'maxWaitingSize',
  'maxStallTime',
  'maxAttachedBytes',
];
/** @internal */
export const RESPONSE_OPTIONS = ['status', 'statusText', 'headers'];

/** @internal */
export const MAX_OPEN_PARTS: Limit = ['maxOpenParts', 100_000];
/** @internal */
export const MAX_WAITING_SIZE: Limit = ['maxWaitingSize', 32 * 2 ** 20];
/** @internal */
export const MAX_STALL_TIME: Limit = ['maxStallTime', 30_000];
/** @internal */
export const MAX_ATTACHED_BYTES: Limit = ['maxAttachedBytes', 4 * 2 ** 30];

/** @internal */
export function streamPasses([option]: Limit, bound: number, remedy = ''): TypesonError {
  const message = `The stream passes ${option} (${bound}). Raise that option${remedy}.`;
  return new TypesonError('LIMIT_EXCEEDED', message);
}

/**
 * Calls `abort` when the signal says so, which may be at once. Gives the function that stops that.
 * @internal
 */
export function onAbort({ signal }: StreamOptions, abort: (reason: unknown) => void): () => void {
  const listener = (): void => abort(signal!.reason);
  if (signal?.aborted) listener();
  else signal?.addEventListener('abort', listener);
  return () => signal?.removeEventListener('abort', listener);
}
