// One way to read and to close web streams, Node streams and iterables.
import type { Fields } from '../../platform/objects.js';
import type { PartKind } from './format.js';

export interface Source {
  next(): IteratorResult<unknown> | Promise<IteratorResult<unknown>>;
  /** Tells the source that no more is wanted. It never fails: nobody is left to be told. */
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

export function isNodeStream(value: object): value is NodeStream {
  return ['pipe', 'destroy', 'on'].every((name) => typeof (value as Fields)[name] === 'function');
}

/** The kind of part that a value is, if any. */
export function kindOf(value: object): PartKind | undefined {
  if (typeof (value as Fields).then === 'function') return 'streamPromise';
  if (isWebStream(value)) return 'streamReadable';
  return isAsyncIterable(value) ? 'streamIterable' : undefined;
}

async function quietly(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch {
    // See `Source#close`.
  }
}

export function openSource(value: object): Source {
  if (isWebStream(value)) {
    // Unlike an iterator, a reader can be cancelled while a read is under way.
    const reader = value.getReader();
    return {
      next: () => reader.read() as Promise<IteratorResult<unknown>>,
      close: (reason) => void quietly(() => reader.cancel(reason)),
    };
  }
  const iterator = isAsyncIterable(value)
    ? value[Symbol.asyncIterator]()
    : (value as Iterable<unknown>)[Symbol.iterator]();
  return {
    next: () => iterator.next(),
    close() {
      // Its iterator closes a Node stream only between two chunks.
      if (isNodeStream(value)) void quietly(() => value.destroy());
      void quietly(() => iterator.return?.());
    },
  };
}

/** Closes a source that was never opened. */
export function closeUnread(value: object, reason: unknown): void {
  void quietly(() => openSource(value).close(reason));
  // The iterator of Node's `fs.Dir` closes it only once that has been started.
  void quietly(() => 'readSync' in value && (value as Directory).close());
}
