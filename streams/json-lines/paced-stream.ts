/** Where a transformer of {@link pacedStream} puts its results. */
export interface Outlet<Output> {
  /** Gives a promise to wait for, unless the reader is asking already, or the stream has stopped. */
  demand(): Promise<void> | undefined;
  /** Whether the stream was cancelled or aborted, so that no more results are wanted. */
  hasStopped(): boolean;
  enqueue(value: Output): void;
}

export interface PacedTransformer<Input, Output> {
  /** The writer may use its chunk again as soon as a second result is due: copy what is left. */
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
    hasStopped: () => !controller.desiredSize,
    enqueue: (value) => controller.enqueue(value),
    async drained() {
      while (controller.desiredSize! < 0) {
        await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
      }
    },
  };
}

/** A readable side that tells when it is read. It takes its end or error from the platform's. */
class PacedOutlet<Output> implements DrainingOutlet<Output> {
  readonly readable: ReadableStream<Output>;
  /** Set when the reader has cancelled, or the writer has aborted. */
  stopped: { reason: unknown } | undefined = undefined;
  #controller!: ReadableStreamDefaultController<Output>;
  #ending: ReadableStreamDefaultReader<Output> | undefined = undefined;
  #isAsking = false;
  #wake: (() => void) | undefined = undefined;
  /** How many results the chunk at hand has asked to give. */
  #demands = 0;
  #onSecondDemand: (() => void) | undefined = undefined;

  constructor(private readonly nativeReadable: ReadableStream<Output>) {
    this.readable = new ReadableStream<Output>(
      {
        start: (controller) => void (this.#controller = controller),
        pull: () => {
          this.watchEnding();
          this.#isAsking = true;
          this.#wake?.();
          this.#wake = undefined;
        },
        cancel: (reason: unknown) => {
          this.#stop(reason);
          // During `flush` this rejects with the very reason, which is no news to the caller.
          return this.watchEnding()
            .cancel(reason)
            .catch(() => {});
        },
      },
      { highWaterMark: 0 },
    );
  }

  /** Whether a transfer has taken the platform's side, before this one was first used. */
  get wasTransferred(): boolean {
    return !this.#ending && this.nativeReadable.locked;
  }

  watchEnding(): ReadableStreamDefaultReader<Output> {
    if (this.#ending) return this.#ending;
    this.#ending = this.nativeReadable.getReader();
    this.#ending.closed.then(
      () => this.stopped ?? this.#controller.close(),
      (error: unknown) => {
        this.#stop(error);
        this.#controller.error(error);
      },
    );
    return this.#ending;
  }

  /** Begins a chunk, and resolves if that turns out to have more than one result. */
  secondDemand(): Promise<void> {
    this.#demands = 0;
    return new Promise((resolve) => (this.#onSecondDemand = resolve));
  }

  demand(): Promise<void> | undefined {
    if (++this.#demands === 2) this.#onSecondDemand?.();
    return this.#nextPull();
  }

  hasStopped(): boolean {
    return this.stopped !== undefined;
  }

  enqueue(value: Output): void {
    this.#isAsking = false;
    if (!this.stopped) this.#controller.enqueue(value);
  }

  async drained(): Promise<void> {
    // A value is queued if the reader that asked for it was released.
    if (this.#controller.desiredSize! < 0) await this.#nextPull();
  }

  #nextPull(): Promise<void> | undefined {
    if (this.#isAsking || this.stopped) return undefined;
    return new Promise((resolve) => (this.#wake = resolve));
  }

  #stop(reason: unknown): void {
    this.stopped ??= { reason };
    this.#wake?.();
  }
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
  type Native = TransformStreamDefaultController<Output>;
  type Work = (outlet: Outlet<Output>) => Promise<void>;

  /** Settles when the latest chunk has given all its results. */
  let delivery: Promise<void> | undefined;

  async function deliver(work: Work, native: Native): Promise<void> {
    const outlet = paced.wasTransferred ? nativeOutlet(native) : paced;
    if (outlet === paced) paced.watchEnding();
    try {
      await work(outlet);
    } catch (error) {
      await outlet.drained();
      throw error;
    }
    if (paced.stopped) throw paced.stopped.reason;
  }

  const stream = new TransformStream<Input, Output>(
    {
      async transform(chunk, native) {
        await delivery;
        const hasMore = paced.secondDemand();
        delivery = deliver((outlet) => transformer.transform(chunk, outlet), native);
        // An abort waits for the write that is under way. So the write ends after the chunk's first
        // result, as it does in the platform's stream, and the next write waits for the others.
        await Promise.race([delivery, hasMore]);
        delivery.catch((error: unknown) => native.error(error));
      },
      async flush(native) {
        await delivery;
        await deliver((outlet) => transformer.flush(outlet), native);
      },
    },
    undefined,
    { highWaterMark: HALF_A_VALUE },
  );
  const nativeReadable = stream.readable;
  const paced = new PacedOutlet(nativeReadable);
  return Object.defineProperty(stream, 'readable', {
    get: () => (paced.wasTransferred ? nativeReadable : paced.readable),
  });
}
