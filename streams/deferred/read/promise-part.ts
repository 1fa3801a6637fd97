import { damaged } from '../format.js';
import { ignore } from '../source.js';
import type { Arrival, Part, Table } from './part.js';
import { isThenable } from './thenables.js';

export interface Settlers {
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

/**
 * A promise that tells when somebody waits for it, which decides whether the reader goes past the
 * values of other parts. `await` calls `then` on a subclass, though not on a plain promise.
 */
class WatchedPromise extends Promise<unknown> {
  #part: PromisePart | undefined = undefined;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  static for(part: PromisePart): WatchedPromise {
    const promise = new WatchedPromise((resolve, reject) => {
      part.resolve = resolve;
      part.reject = reject;
    });
    promise.#part = part;
    return promise;
  }

  override then<Result = unknown, Recovery = never>(
    onFulfilled?: ((value: unknown) => Result | PromiseLike<Result>) | null,
    onRejected?: ((reason: unknown) => Recovery | PromiseLike<Recovery>) | null,
  ): Promise<Result | Recovery> {
    this.#part?.noteAwaited();
    return super.then(onFulfilled, onRejected);
  }
}

export class PromisePart implements Part, Settlers {
  readonly kind = 'streamPromise';
  readonly value: Promise<unknown> = WatchedPromise.for(this);
  declare resolve: Settlers['resolve'];
  declare reject: Settlers['reject'];
  isOpen = true;
  holds = 0;
  #isAwaited = false;
  #contents: Part[] = [];

  constructor(private readonly table: Table) {}

  get needsLines(): boolean {
    return this.isOpen && this.holds > 0;
  }

  noteAwaited(): void {
    if (this.#isAwaited || !this.isOpen) return;
    this.#isAwaited = true;
    this.table.backlog.demand++;
    this.table.backlog.notify();
  }

  onHeld(): Part[] {
    return this.#contents;
  }

  settle({ value, parts }: Arrival, isRejection: boolean): void {
    // No promise has such a value, and two that waited for each other would never settle.
    if (!isRejection && isThenable(value)) throw damaged('A promise cannot hold a thenable.');
    this.isOpen = false;
    if (isRejection) {
      // Else a stream could end the reader's process with an unhandled rejection.
      this.value.catch(ignore);
      this.reject(value);
    } else {
      this.resolve(value);
    }
    if (this.#isAwaited) this.table.backlog.demand--;
    this.#contents = parts;
    if (this.holds > 0) this.table.hold(parts, 1);
  }
}
