import { TypesonError } from '../../../core/errors.js';
import { limitOf } from '../../../core/limits.js';
import type { Spec } from '../../../core/spec.js';
import { isPlainObject, type Fields } from '../../../platform/objects.js';
import { atLine, MAX_LINE_LENGTH } from '../../json-lines/line-error.js';
import { LineSplitter } from '../../json-lines/line-splitter.js';
import { derive, type LineCodec, type Setup } from '../derive.js';
import { damaged, ROOT, VERSION } from '../format.js';
import { onAbort, type StreamOptions } from '../options.js';
import { checkStep, ignore, openSource, type Source } from '../source.js';
import { Attachments } from './attachments.js';
import { notOurResponse, type Input } from './input.js';
import { IterablePart } from './iterable-part.js';
import type { Arrival, Part } from './part.js';
import { PartTable } from './part-table.js';
import { PromisePart, type Settlers } from './promise-part.js';
import { streamTypes } from './stream-types.js';
import { fulfil, refuseTypedRoot } from './thenables.js';

/** What `#parseAtOnce` gives for a line that has to be read asynchronously. */
const MUST_WAIT = {};

/** A stream begins with the value's own line, or with that of its attachments. */
const FIRST_LINE = /"(stream|attach)"\s*:\s*\d/;

/** For how many milliseconds after the last line a source may stay open. */
const TIME_TO_END = 1000;

/** Reads the lines of one value, and hands each to its part. */
export class Reader {
  readonly #source: Source;
  readonly #splitter: LineSplitter;
  readonly #codec: LineCodec;
  /** The names of the types that are read asynchronously, as they stand in a line. */
  readonly #asyncNames: string[];
  readonly #table: PartTable;
  readonly #attachments: Attachments;
  /** Until the value's own line has come. */
  #root: Settlers | undefined;
  /** The parts that the line at hand names. */
  #named: Part[] = [];
  /** The response that is being read, until a line shows that it holds a stream of ours. */
  #doubtfulResponse: Response | undefined;
  #hasStopped = false;
  #ignoreSignal = ignore;

  constructor(
    setup: Setup,
    private readonly options: StreamOptions,
    { chunks, response }: Input,
    root: Settlers,
  ) {
    const { codec } = setup;
    this.#root = root;
    this.#doubtfulResponse = response;
    this.#splitter = new LineSplitter(limitOf(setup.lineOptions, MAX_LINE_LENGTH));
    this.#table = new PartTable(options, () => this.#stop());
    this.#attachments = new Attachments(options);
    const types = streamTypes(this.#attachments, (id, kind) => {
      const part = this.#table.named(id, kind);
      this.#named.push(part);
      return part.value;
    });
    this.#codec = derive(setup, [{ types, outranks: 'all' }]);
    this.#asyncNames = Object.keys(codec.types)
      .filter((name) => (codec.types[name] as Spec).reviveAsync)
      .map((name) => JSON.stringify(name));
    this.#source = openSource(chunks);
  }

  start(): void {
    this.#ignoreSignal = onAbort(this.options, (reason) => this.#stop(reason));
    this.#read().catch((error: unknown) => this.#stop(this.#explain(error)));
  }

  #explain(error: unknown): unknown {
    const located = atLine(error, this.#splitter.line);
    // A lost connection or a limit says nothing about what the body holds.
    const isAboutText =
      error instanceof TypesonError
        ? error.code !== 'LIMIT_EXCEEDED'
        : error instanceof SyntaxError;
    const response = this.#doubtfulResponse;
    return response && isAboutText ? notOurResponse(response, located) : located;
  }

  /** Closes the source, and fails all that is still open. */
  #stop(reason?: unknown): void {
    if (this.#hasStopped) return;
    this.#finish();
    this.#root?.reject(reason);
    this.#table.fail(reason);
    this.#table.backlog.wake();
    this.#source.close(reason);
  }

  #finish(): void {
    this.#hasStopped = true;
    this.#ignoreSignal();
    this.#attachments.clear();
  }

  async #read(): Promise<void> {
    const splitter = this.#splitter;
    const table = this.#table;
    while (!this.#hasStopped) {
      const { done, value: chunk } = checkStep(await this.#source.next());
      for (const text of done ? splitter.end() : splitter.push(chunk)) {
        if (this.#hasStopped) return;
        if (this.#doubtfulResponse && FIRST_LINE.test(text)) this.#doubtfulResponse = undefined;
        let line: unknown;
        try {
          line = this.#parseAtOnce(text);
          if (line === MUST_WAIT) {
            refuseTypedRoot(text);
            line = await this.#codec.parseAsync(text);
          }
        } catch (error) {
          throw splitter.explain(error, text);
        }
        if (this.#hasStopped) return;
        this.#take(line, text.length);
        if (!this.#root && table.openCount === 0) return this.#readEnd(done);
        if (!this.#root && !table.needsLines) return this.#stop();
        while (!table.backlog.mayRead && !this.#hasStopped) await table.backlog.change();
      }
      if (done) {
        const message = 'The stream was cut off: it ends before the value is whole.';
        throw new TypesonError('BAD_DOCUMENT', message);
      }
    }
  }

  /** Most lines need no waiting, and are read much sooner without. */
  #parseAtOnce(text: string): unknown {
    // An attachment is given once, so a line that may name one gets no second try.
    if (!this.#attachments.isEmpty || this.#asyncNames.some((name) => text.includes(name))) {
      return MUST_WAIT;
    }
    try {
      return this.#codec.parse(text);
    } catch (error) {
      if ((error as TypesonError | undefined)?.code !== 'ASYNC_REQUIRED') throw error;
      this.#named = [];
      return MUST_WAIT;
    }
  }

  /** Lets the source end by itself, since to cancel a response would cost its connection. */
  async #readEnd(isDone: boolean | undefined): Promise<void> {
    this.#finish();
    if (isDone) return;
    const close = (): void => this.#source.close();
    const timer = setTimeout(close, TIME_TO_END);
    const ignoreSignal = onAbort(this.options, close);
    try {
      // The end of the last line may come apart from it.
      for (let reads = 0; !isDone && reads < 2; reads++) {
        isDone = checkStep(await this.#source.next()).done;
      }
    } finally {
      if (!isDone) close();
      clearTimeout(timer);
      ignoreSignal();
    }
  }

  #take(given: unknown, length: number): void {
    const line = (isPlainObject(given) ? given : {}) as Fields;
    const parts = this.#named;
    this.#named = [];
    const owner = line.yield ?? line.resolve ?? line.return ?? line.reject;
    if (owner !== undefined) {
      const size = length + this.#attachments.release(owner);
      return this.#deliver(this.#table.open(owner), line, { value: line.value, parts, size });
    }
    if (line.stream !== undefined) return this.#deliverRoot(line, parts);
    if (line.bytes !== undefined) return this.#attachments.add(line.bytes, line.at, line.value);
    if (line.forget !== undefined) return this.#table.forget(line.forget);
    if (line.attach === undefined) {
      const message =
        'toStream writes no such line. Read one document with parse, and a list of them with parseStream.';
      throw new TypesonError('BAD_DOCUMENT', message);
    }
    if (line.attach !== ROOT || !this.#root) this.#table.open(line.attach);
    this.#attachments.expect(line.attach, line.value);
  }

  #deliverRoot({ stream, value }: Fields, parts: Part[]): void {
    if (!this.#root) throw damaged('The value has come before.');
    if (stream !== VERSION) {
      throw new TypesonError(
        'BAD_DOCUMENT',
        `This release reads version ${VERSION} of the stream only.`,
      );
    }
    this.#attachments.release(ROOT);
    this.#table.hold(parts, 1);
    // A value that is a promise is waited for, as any function that returns a promise would.
    if (parts.some((part) => part.value === value)) this.#root.resolve(value);
    else fulfil(this.#root.resolve, value);
    this.#root = undefined;
  }

  #deliver(part: Part, line: Fields, arrival: Arrival): void {
    if (line.reject !== undefined) return this.#table.settle(part, arrival, true);
    if (part instanceof PromisePart === (line.resolve === undefined)) {
      throw damaged('The line is not for this kind of part.');
    }
    if (part instanceof IterablePart) {
      if (line.at !== part.count) throw damaged('A value is missing, or out of order.');
      if (line.yield !== undefined) return part.push(arrival);
    }
    this.#table.settle(part, arrival, false);
  }
}
