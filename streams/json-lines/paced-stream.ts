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

interface DrainingOutlet<Output> extends Outlet<Output> {
  /** Resolves when no value is queued, so that an error can throw none away. */
  drained(): Promise<void>;
}

/** With this mark, `desiredSize` is below 0 exactly while the stream is open and holds a value. */
const HALF_A_VALUE = 0.5;

const POLL_MILLISECONDS = 5;

/** The platform's own readable side. It gives no sign when it is read, so it has to be polled. */
function nativeOutlet<Output>(
  controller: TransformStreamDefaultController<Output>,
): DrainingOutlet<Output> {
  return {
    demand: () => undefined,
    isCancelled: () => !controller.desiredSize,
    enqueue: (value) => controller.enqueue(value),
    async drained() {
      while (controller.desiredSize! < 0) {
        await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
      }
    },
  };
}

/**
 * Makes a TransformStream that can wait for its reader between the results of one chunk. The
 * platform's cannot: it queues them all, and throws the queue away on an error. So its readable
 * side only reports the end, and another one takes its place.
 *
 * A transfer moves the platform's side, and refuses one that is locked. That side is therefore
 * left alone until the first use, and gets the results itself if a transfer took it by then.
 */
export function pacedStream<Input, Output>(
  transformer: PacedTransformer<Input, Output>,
): TransformStream<Input, Output> {
  let controller: ReadableStreamDefaultController<Output>;
  let ending: ReadableStreamDefaultReader<Output> | undefined;
  let isAsking = false;
  let cancelled: { reason: unknown } | undefined;
  let wake: (() => void) | undefined;

  const pacedOutlet: DrainingOutlet<Output> = {
    demand: () => (isAsking || cancelled ? undefined : new Promise((resolve) => (wake = resolve))),
    isCancelled: () => cancelled !== undefined,
    enqueue(value) {
      isAsking = false;
      if (!cancelled) controller.enqueue(value);
    },
    async drained() {
      // A value is queued if the reader that asked for it was released.
      if (controller.desiredSize! < 0) await pacedOutlet.demand();
    },
  };
  const wasTransferred = (): boolean => !ending && nativeReadable.locked;

  function watchEnding(): ReadableStreamDefaultReader<Output> {
    if (ending) return ending;
    ending = nativeReadable.getReader();
    ending.closed.then(
      () => cancelled ?? controller.close(),
      (error: unknown) => controller.error(error),
    );
    return ending;
  }

  async function run(
    work: (outlet: Outlet<Output>) => Promise<void>,
    native: TransformStreamDefaultController<Output>,
  ): Promise<void> {
    const outlet = wasTransferred() ? nativeOutlet(native) : pacedOutlet;
    if (outlet === pacedOutlet) watchEnding();
    try {
      await work(outlet);
    } catch (error) {
      await outlet.drained();
      throw error;
    }
    if (cancelled) throw cancelled.reason;
  }

  const stream = new TransformStream<Input, Output>(
    {
      transform: (chunk, native) => run((outlet) => transformer.transform(chunk, outlet), native),
      flush: (native) => run((outlet) => transformer.flush(outlet), native),
    },
    undefined,
    { highWaterMark: HALF_A_VALUE },
  );
  const nativeReadable = stream.readable;
  const readable = new ReadableStream<Output>(
    {
      start: (given) => void (controller = given),
      pull() {
        watchEnding();
        isAsking = true;
        wake?.();
        wake = undefined;
      },
      cancel(reason: unknown) {
        cancelled = { reason };
        wake?.();
        // During `flush` this rejects with the very reason, which is no news to the caller.
        return watchEnding()
          .cancel(reason)
          .catch(() => {});
      },
    },
    { highWaterMark: 0 },
  );
  return Object.defineProperty(stream, 'readable', {
    get: () => (wasTransferred() ? nativeReadable : readable),
  });
}
