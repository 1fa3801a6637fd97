import { lineTooLong } from '../../json-lines/line-error.js';
import { Queue } from '../queue.js';

/** A chunk ends at the first line that takes it to either bound. So does the writer's lead. */
const MAX_LINES = 64;
const MAX_CHARACTERS = 16 * 1024;

/** A source that has its next value at hand gives it within so many turns of the microtask queue. */
const TURNS_BETWEEN_LINES = 8;

/** After so many characters, timers and I/O get a turn, which quick sources would never give them. */
const CHARACTERS_BETWEEN_TASKS = 256 * 1024;

/** Unlike a timer, a message is not slowed down in a hidden tab. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof MessageChannel !== 'function') return void setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

/** Holds lines until the stream's reader asks for them, and joins those that are ready together. */
export class Outbox<Chunk = unknown> {
  readonly stream: ReadableStream<Chunk>;
  isStopped = false;
  #controller!: ReadableStreamDefaultController<Chunk>;
  #lines = new Queue<string>();
  #characters = 0;
  #charactersSinceTask = 0;
  #wasRead = false;
  #isWanted = false;
  #isGathering = false;
  #isComplete = false;
  #room: Promise<void> | undefined = undefined;
  #makeRoom: (() => void) | undefined = undefined;
  #firstRead: Promise<void> | undefined = undefined;
  #onFirstRead: (() => void) | undefined = undefined;

  constructor(
    readonly maxLineLength: number,
    private readonly toChunk: (text: string) => Chunk,
    onCancel: (reason: unknown) => void,
  ) {
    this.stream = new ReadableStream<Chunk>(
      {
        start: (controller) => void (this.#controller = controller),
        pull: () => this.#pull(),
        cancel: onCancel,
      },
      { highWaterMark: 0 },
    );
  }

  /** Gives a promise to wait for before a source is asked for more, if the reader is behind. */
  room(): Promise<void> | undefined {
    if (this.isStopped || (this.#wasRead && !this.#isFull)) return undefined;
    return (this.#room ??= new Promise((resolve) => (this.#makeRoom = resolve)));
  }

  /** Gives a promise to wait for, if the reader has not taken its first chunk yet. */
  firstRead(): Promise<void> | undefined {
    if (this.#wasRead) return undefined;
    return (this.#firstRead ??= new Promise((resolve) => (this.#onFirstRead = resolve)));
  }

  push(line: string): void {
    if (line.length > this.maxLineLength) throw lineTooLong(this.maxLineLength);
    if (this.isStopped) return;
    this.#lines.push(line);
    this.#characters += line.length;
    this.#offer();
  }

  /** Ends the stream after the lines that it holds. */
  complete(): void {
    this.#isComplete = true;
    this.#offer();
  }

  /** Drops the lines, and fails the stream unless its reader has cancelled it. */
  stop(reason: unknown): void {
    this.isStopped = true;
    this.#isWanted = false;
    this.#lines = new Queue();
    this.#controller.error(reason);
    this.#makeRoom?.();
  }

  get #isFull(): boolean {
    return this.#lines.length >= MAX_LINES || this.#characters >= MAX_CHARACTERS;
  }

  #pull(): Promise<void> | undefined {
    if (this.isStopped) return undefined;
    if (this.#charactersSinceTask > CHARACTERS_BETWEEN_TASKS) {
      this.#charactersSinceTask = 0;
      return nextTask().then(() => this.#pull());
    }
    this.#isWanted = true;
    this.#offer();
    return undefined;
  }

  #offer(): void {
    if (!this.#isWanted || (this.#lines.length === 0 && !this.#isComplete)) return;
    // The first line waits for no other, since a source may be busy for long.
    if (this.#isFull || this.#isComplete || !this.#wasRead) this.#flush();
    else if (!this.#isGathering) void this.#gather();
  }

  /** Sends the lines once no more are coming right away. A chunk for each line costs far more. */
  async #gather(): Promise<void> {
    this.#isGathering = true;
    for (let count = 0; this.#isWanted && count !== this.#lines.length;) {
      count = this.#lines.length;
      for (let turn = 0; turn < TURNS_BETWEEN_LINES; turn++) await undefined;
    }
    this.#isGathering = false;
    if (this.#isWanted && this.#lines.length > 0) this.#flush();
  }

  #flush(): void {
    let chunk = '';
    for (let count = 0; count < MAX_LINES && chunk.length < MAX_CHARACTERS; count++) {
      const line = this.#lines.shift();
      if (line === undefined) break;
      this.#characters -= line.length;
      chunk += `${line}\n`;
    }
    this.#charactersSinceTask += chunk.length;
    this.#isWanted = false;
    if (!this.#wasRead) this.#onFirstRead?.();
    this.#wasRead = true;
    // With a second read waiting, this pulls again before it returns.
    if (chunk) this.#controller.enqueue(this.toChunk(chunk));
    if (this.#isComplete && this.#lines.length === 0 && !this.isStopped) {
      this.isStopped = true;
      this.#controller.close();
    }
    if (this.#isFull) return;
    this.#makeRoom?.();
    this.#room = this.#makeRoom = undefined;
  }
}
