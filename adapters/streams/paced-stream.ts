/** Where a transformer of {@link pacedStream} puts its results. */
export interface Outlet<Output> {
  /** Gives a promise to wait for, unless the reader is asking already, or has cancelled. */
  demand(): Promise<void> | undefined;
  isCancelled(): boolean;
  enqueue(value: Output): void;
}

export interface PacedTransformer<Input, Output> {
  transform(chunk: Input, outlet: Outlet<Output>): Promise<void>;
  flush(outlet: Outlet<Output>): Promise<void>;
}

/**
 * Makes a TransformStream that can wait for its reader between the results of one chunk. The
 * platform's cannot: it queues them all, and throws the queue away on an error. So its readable
 * side only reports the end, and another one takes its place.
 */
export function pacedStream<Input, Output>(
  transformer: PacedTransformer<Input, Output>,
): TransformStream<Input, Output> {
  let controller: ReadableStreamDefaultController<Output>;
  let isAsking = false;
  let cancelled: { reason: unknown } | undefined;
  let wake: (() => void) | undefined;

  const outlet: Outlet<Output> = {
    demand: () => (isAsking || cancelled ? undefined : new Promise((resolve) => (wake = resolve))),
    isCancelled: () => cancelled !== undefined,
    enqueue(value) {
      isAsking = false;
      if (!cancelled) controller.enqueue(value);
    },
  };
  async function settle(work: Promise<void>): Promise<void> {
    try {
      await work;
    } catch (error) {
      // A value is queued if the reader that asked for it was released.
      if (controller.desiredSize! < 0) await outlet.demand();
      throw error;
    }
    if (cancelled) throw cancelled.reason;
  }

  const stream = new TransformStream<Input, Output>(
    {
      transform: (chunk) => settle(transformer.transform(chunk, outlet)),
      flush: () => settle(transformer.flush(outlet)),
    },
    undefined,
    // Nothing is ever queued here, so this side never holds the writer back.
    { highWaterMark: 1 },
  );
  const ending = stream.readable.getReader();
  const readable = new ReadableStream<Output>(
    {
      start(given) {
        controller = given;
        ending.closed.then(
          () => cancelled ?? controller.close(),
          (error: unknown) => controller.error(error),
        );
      },
      pull() {
        isAsking = true;
        wake?.();
        wake = undefined;
      },
      cancel(reason: unknown) {
        cancelled = { reason };
        wake?.();
        // During `flush` this rejects with the very reason, which is no news to the caller.
        return ending.cancel(reason).catch(() => {});
      },
    },
    { highWaterMark: 0 },
  );
  return Object.defineProperty(stream, 'readable', { value: readable });
}
