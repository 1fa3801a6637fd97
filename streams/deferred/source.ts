// One way to read and to close web streams, Node streams and iterables.
import { isObject, toStringTag, type Fields } from '../../platform/objects.js';
import type { PartKind } from './format.js';

export interface Source {
  /** Whether it surely makes nothing until it is asked, so that a late start loses nothing. */
  readonly waitsToBeAsked: boolean;
  /** Gives whatever the iterator gives. Pass that, once it has settled, to {@link checkStep}. */
  next(): unknown;
  /** Tells the source that no more is wanted, once. It never fails: nobody is left to be told. */
  close(reason?: unknown): void;
}

interface NodeStream {
  destroy(): void;
  on(event: 'error', listener: () => void): void;
}

interface Directory {
  readSync: unknown;
  close(): Promise<void>;
}

export function ignore(): void {}

export function isWebStream(value: object): value is ReadableStream<unknown> {
  return typeof (value as Fields).getReader === 'function' && 'locked' in value;
}

export function isAsyncIterable(value: object): value is AsyncIterable<unknown> {
  return typeof (value as Fields)[Symbol.asyncIterator] === 'function';
}

export function isGenerator(value: object): boolean {
  return toStringTag(value) === 'AsyncGenerator';
}

function isEmitter(value: object): boolean {
  return ['on', 'addEventListener'].some((name) => typeof (value as Fields)[name] === 'function');
}

export function isNodeStream(value: object): value is NodeStream {
  return ['pipe', 'destroy', 'on'].every((name) => typeof (value as Fields)[name] === 'function');
}

/** Tells a request that a Node server has received from a client's response, which has no method. */
function isServerRequest(stream: object): boolean {
  return 'httpVersion' in stream && typeof (stream as Fields).method === 'string';
}

/** The kind of part that a value is, if any. */
export function kindOf(value: object): PartKind | undefined {
  if (typeof (value as Fields).then === 'function') return 'streamPromise';
  if (isWebStream(value)) return 'streamReadable';
  return isAsyncIterable(value) ? 'streamIterable' : undefined;
}

/** Refuses, as `for await` does, a result of `next()` that would read as `undefined` for ever. */
export function checkStep(step: unknown): IteratorResult<unknown> {
  if (isObject(step) || typeof step === 'function') return step as IteratorResult<unknown>;
  throw new TypeError(`An iterator's next() must give { done, value }, but gave ${String(step)}.`);
}

async function quietly(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch {
    // See `Source#close`.
  }
}

/** Unlike an iterator, a reader can be cancelled while a read is under way. */
function openWebStream(stream: ReadableStream<unknown>): Source {
  const reader = stream.getReader();
  return {
    waitsToBeAsked: false,
    next: () => reader.read(),
    close: (reason) => void quietly(() => reader.cancel(reason)),
  };
}

function openIterable(value: object): Source {
  const iterator = isAsyncIterable(value)
    ? value[Symbol.asyncIterator]()
    : (value as Iterable<unknown>)[Symbol.iterator]();
  let hasStarted = false;
  let isClosed = false;
  return {
    // A Node stream's iterator is a generator too, but its `stream` does not wait for it.
    waitsToBeAsked: isGenerator(iterator) && !isEmitter(value) && !('stream' in iterator),
    next() {
      hasStarted = true;
      return iterator.next();
    },
    close() {
      if (isClosed) return;
      isClosed = true;
      // Its iterator closes a Node stream only between two chunks. But only the iterator closes a
      // server's request without its socket, which the server still needs for the answer.
      if (isNodeStream(value) && !isServerRequest(value)) void quietly(() => value.destroy());
      void quietly(() => iterator.return?.());
      // The iterator of Node's `fs.Dir` closes it only once that has been started.
      if (!hasStarted && 'readSync' in value) void quietly(() => (value as Directory).close());
    },
  };
}

export function openSource(value: object): Source {
  return isWebStream(value) ? openWebStream(value) : openIterable(value);
}

/** Closes a source that was never opened. */
export function closeUnread(value: object, reason: unknown): void {
  void quietly(() => openSource(value).close(reason));
}
