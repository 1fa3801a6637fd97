import { TypesonError } from '../../core/errors.js';
import { isArrayBuffer } from '../../platform/brands.js';
import { ChunkDecoder } from './chunk-decoder.js';
import { lineTooLong, syntaxErrorAt } from './line-error.js';
import { Nesting } from './nesting.js';

/** A byte-order mark and a carriage return, which do not count towards the length of a line. */
const MAX_FRAMING = 2;

const INDENTED =
  'The line ends inside a value, as in an indented JSON file. JSON Lines has one whole ' +
  'document on each line: read this file with parse, or write it without indentation.';

function bytesOf(chunk: unknown): Uint8Array {
  if (isArrayBuffer(chunk)) return new Uint8Array(chunk);
  if (ArrayBuffer.isView(chunk)) {
    return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  }
  throw new TypesonError('BAD_TEXT', 'Write strings or bytes to this stream.');
}

/**
 * Finds the lines that are not blank in strings or bytes that are cut anywhere. A line ends in LF,
 * CRLF or CR, but a CR alone between the members of a value is JSON's white space.
 */
export class LineSplitter {
  /** The number of the line that was given last, or is being read. */
  line = 1;
  readonly #decoder = new ChunkDecoder();
  /** The unfinished line is `#head` and then `#tail`. `#nesting` has followed the head. */
  #head = '';
  #tail = '';
  #nesting: Nesting | undefined = undefined;
  #endedInReturn = false;
  #isAtEnd = false;

  constructor(private readonly maxLength: number) {}

  /** Gives the lines that a chunk completes. */
  *push(chunk: unknown): Generator<string, void> {
    if (typeof chunk !== 'string') {
      for (const piece of this.#decoder.pieces(bytesOf(chunk))) yield* this.#split(piece);
    } else if (chunk !== '') {
      this.#decoder.end();
      yield* this.#split(chunk);
    }
  }

  /** As `push`, for a chunk whose owner may change it before all its lines have been taken. */
  *pushCopy(chunk: unknown): Generator<string, void> {
    yield* this.push(typeof chunk === 'string' ? chunk : bytesOf(chunk).slice());
  }

  /** Gives the last line, if nothing ended it. */
  *end(): Generator<string, void> {
    this.#isAtEnd = true;
    this.#decoder.end();
    const text = this.#take();
    // A number is the only document whose beginning is a document too.
    if (/^[ \t]*-?\d[\d.eE+-]*$/.test(text)) {
      throw syntaxErrorAt(this.line, 'The number may have been cut off. End it with a line feed.');
    }
    if (text) yield text;
  }

  /** Tells a line that is not JSON from a reviver that throws a SyntaxError of its own. */
  explain(error: unknown, text: string): unknown {
    try {
      JSON.parse(text);
      return error;
    } catch (problem) {
      const isIndented = !this.#isAtEnd && new Nesting().add(text).isOpen;
      return syntaxErrorAt(this.line, isIndented ? INDENTED : (problem as Error).message);
    }
  }

  *#split(piece: string): Generator<string, void> {
    if (piece === '') return;
    let start = this.#endedInReturn && piece[0] === '\n' ? 1 : 0;
    this.#endedInReturn = false;
    // Each search goes on from its last find, so text without one of the two is not searched anew.
    let feed = piece.indexOf('\n', start);
    let carriage = piece.indexOf('\r');
    while (feed >= 0 || carriage >= 0) {
      const isReturn = carriage >= 0 && (feed < 0 || carriage < feed);
      const end = isReturn ? carriage : feed;
      const isAlone = isReturn && feed !== end + 1;
      this.#append(piece.slice(start, end));
      start = (isAlone ? end : feed) + 1;
      if (isReturn) carriage = piece.indexOf('\r', start);
      if (!isAlone) feed = piece.indexOf('\n', start);
      else if (this.#continuesAfterReturn()) continue;

      this.#endedInReturn = isAlone && start === piece.length;
      const text = this.#take();
      if (text) yield text;
      this.line++;
    }
    this.#append(piece.slice(start));
  }

  #continuesAfterReturn(): boolean {
    if (!(this.#nesting ??= new Nesting()).add(this.#tail).isOpen) return false;
    this.#head += `${this.#tail}\r`;
    this.#tail = '';
    return true;
  }

  #append(piece: string): void {
    if (this.#head.length + this.#tail.length + piece.length > this.maxLength + MAX_FRAMING) {
      throw lineTooLong(this.maxLength);
    }
    this.#tail += piece;
  }

  /** Completes the line, and gives its text; `''` if it is blank. */
  #take(): string {
    const line = this.#tail ? this.#head + this.#tail : this.#head.slice(0, -1);
    this.#head = this.#tail = '';
    this.#nesting = undefined;
    // Files that were joined have a mark at the start of any line.
    const text = line.startsWith('\ufeff') ? line.slice(1) : line;
    if (text.length > this.maxLength) throw lineTooLong(this.maxLength);
    return /[^ \t]/.test(text) ? text : '';
  }
}
