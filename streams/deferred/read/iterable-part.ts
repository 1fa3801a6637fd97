import { TypesonError } from '../../../core/errors.js';
import { Queue } from '../queue.js';
import type { Arrival, Part, Table } from './part.js';

type Step = IteratorResult<unknown, unknown>;

interface Request {
  resolve(step: Step): void;
  reject(reason: unknown): void;
}

const finished = (value?: unknown): Step => ({ done: true, value });

/** Not an async generator, which would call the `then` of a value, and hide a waiting `return`. */
class LiveIterator implements AsyncIterableIterator<unknown> {
  declare [Symbol.asyncDispose]: () => Promise<void>;
  readonly #part: IterablePart;

  constructor(part: IterablePart) {
    this.#part = part;
    // Looked up this late, because a polyfill may add the symbol after this module has loaded.
    if (Symbol.asyncDispose) LiveIterator.prototype[Symbol.asyncDispose] ??= dispose;
  }

  next(): Promise<Step> {
    return this.#part.next();
  }

  async return(value?: unknown): Promise<Step> {
    this.#part.leave();
    return finished(await value);
  }

  /** The writer cannot be told of the error, so this acts as a generator that does not catch it. */
  async throw(error?: unknown): Promise<Step> {
    this.#part.leave();
    throw error;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}

async function dispose(this: LiveIterator): Promise<void> {
  await this.return();
}

function liveStream(part: IterablePart): ReadableStream<unknown> {
  let isCancelled = false;
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await part.next();
        if (isCancelled) return;
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel() {
        isCancelled = true;
        part.leave();
      },
    },
    // A value that waited here would be lost to an error after it.
    { highWaterMark: 0 },
  );
}

export class IterablePart implements Part {
  readonly value: object;
  isOpen = true;
  holds = 0;
  /** How many values have arrived. */
  count = 0;
  readonly #waiting = new Queue<Arrival>();
  readonly #requests = new Queue<Request>();
  /** How it ends, until that is handed over. */
  #ending: [arrival: Arrival, isRejection: boolean] | undefined = undefined;
  #isBeingRead = false;
  /** Whether the program will get no more of its lines. */
  #isLeft = false;

  constructor(
    readonly kind: 'streamIterable' | 'streamReadable',
    private readonly table: Table,
  ) {
    this.value = kind === 'streamIterable' ? new LiveIterator(this) : liveStream(this);
  }

  get needsLines(): boolean {
    return this.isOpen && !this.#isLeft && this.holds > 0;
  }

  push(arrival: Arrival): void {
    this.count++;
    if (this.holds === 0) this.#abandon();
    if (this.#isLeft) return;
    this.table.hold(arrival.parts, 1);
    const request = this.#takeRequest();
    if (request) return request.resolve({ done: false, value: arrival.value });
    this.#waiting.push(arrival);
    this.#account(arrival, 1);
  }

  settle(arrival: Arrival, isRejection: boolean): void {
    this.isOpen = false;
    if (this.holds === 0 && arrival.parts.length > 0) this.#abandon();
    if (this.#isLeft) return;
    this.table.hold(arrival.parts, 1);
    this.#ending = [arrival, isRejection];
    for (let request; (request = this.#takeRequest());) this.#end(request);
  }

  next(): Promise<Step> {
    const { backlog } = this.table;
    if (!this.#isBeingRead) backlog.countBeingRead += this.#waiting.length;
    this.#isBeingRead = true;
    const arrival = this.#waiting.shift();
    if (arrival) {
      this.#account(arrival, -1);
      backlog.notify();
      return Promise.resolve({ done: false, value: arrival.value });
    }
    return new Promise((resolve, reject) => {
      if (this.#isLeft || !this.isOpen) return this.#end({ resolve, reject });
      this.#requests.push({ resolve, reject });
      backlog.demand++;
      backlog.notify();
    });
  }

  leave(): void {
    this.table.hold(this.#drop(), -1);
    for (let request; (request = this.#takeRequest());) request.resolve(finished());
    this.table.review(this);
    this.table.backlog.notify();
  }

  onHeld(isHeld: boolean): Part[] {
    return isHeld || (this.#waiting.length === 0 && !this.#ending?.[0].parts.length)
      ? []
      : this.#abandon();
  }

  /** Drops values that nobody can get at. Should a later line name this part, it must not seem whole. */
  #abandon(): Part[] {
    if (this.#isLeft) return [];
    const parts = this.#drop();
    const message = 'The values of this iterable were dropped with the part that it first came in.';
    this.#ending = [
      { value: new TypesonError('BAD_REFERENCE', message), parts: [], size: 0 },
      true,
    ];
    return parts;
  }

  /** Gives the parts that the dropped values named. */
  #drop(): Part[] {
    const dropped = this.#ending ? [this.#ending[0]] : [];
    this.#isLeft = true;
    this.#ending = undefined;
    for (let arrival; (arrival = this.#waiting.shift());) {
      this.#account(arrival, -1);
      dropped.push(arrival);
    }
    return dropped.flatMap(({ parts }) => parts);
  }

  #end({ resolve, reject }: Request): void {
    const [arrival, isRejection] = this.#ending ?? [];
    this.#ending = undefined;
    if (isRejection) reject(arrival!.value);
    else resolve(finished(arrival?.value));
  }

  #takeRequest(): Request | undefined {
    const request = this.#requests.shift();
    if (request) this.table.backlog.demand--;
    return request;
  }

  #account({ size }: Arrival, change: 1 | -1): void {
    const { backlog } = this.table;
    backlog.count += change;
    backlog.size += change * size;
    if (this.#isBeingRead) backlog.countBeingRead += change;
  }
}
