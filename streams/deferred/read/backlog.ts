import { limitOf } from '../../../core/limits.js';
import { MAX_STALL_TIME, MAX_WAITING_SIZE, streamPasses, type StreamOptions } from '../options.js';

/** How far the reader goes ahead while nobody waits for anything. */
const IDLE_VALUES = 16;
const IDLE_SIZE = 65536;

/** The milliseconds for a program to begin reading an iterable that it has just been given. */
const TIME_TO_BEGIN = 100;

/** A timer of more would fire at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/**
 * Decides when the next line is read. All parts share one channel, so to get at what somebody
 * waits for, the values of other parts that come first have to be kept.
 */
export class Backlog {
  /** The values that nobody has taken yet, and the characters and bytes that they came as. */
  count = 0;
  size = 0;
  /** How many of those belong to an iterable that somebody has begun to read. */
  countBeingRead = 0;
  /** How many promises and reads are being waited for. */
  demand = 0;
  readonly #maxSize: number;
  readonly #maxStallTime: number;
  #resume: (() => void) | undefined = undefined;
  #timer: ReturnType<typeof setTimeout> | undefined = undefined;

  constructor(options: StreamOptions) {
    this.#maxSize = limitOf(options, MAX_WAITING_SIZE);
    this.#maxStallTime = limitOf(options, MAX_STALL_TIME);
  }

  get mayRead(): boolean {
    if (this.count === 0) return true;
    // One value may be of any size, as it may when it is waited for.
    if (this.demand > 0 && this.count === 1) return true;
    if (this.size > this.#maxSize) return false;
    return this.demand > 0 || (this.count < IDLE_VALUES && this.size < IDLE_SIZE);
  }

  /** To be called after a count has changed. */
  notify(): void {
    // An idle reader goes on when all is taken, rather than once for each value.
    if (this.demand > 0 || this.count === 0 || this.#timer !== undefined) this.wake();
  }

  wake(): void {
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    this.#resume?.();
    this.#resume = this.#timer = undefined;
  }

  /** Resolves after a change. Rejects if somebody waits behind values that nobody takes. */
  change(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#resume = resolve;
      // Only time tells a slow loop from one that waits, in its body, for the blocked part.
      const patience = Math.min(
        this.#maxStallTime,
        this.countBeingRead > 0 ? Infinity : TIME_TO_BEGIN,
      );
      if (this.demand === 0 || patience > LONGEST_TIMER) return;
      const remedy = ', or read or leave the iterables whose values come first';
      this.#timer = setTimeout(
        () => reject(streamPasses(MAX_WAITING_SIZE, this.#maxSize, remedy)),
        patience,
      );
    });
  }
}
