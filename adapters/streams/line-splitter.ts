import { TypesonError } from '../../core/errors.js';
import { isArrayBuffer } from '../../platform/brands.js';
import { ChunkDecoder } from './chunk-decoder.js';
import { lineTooLong, syntaxErrorAt } from './line-error.js';

/** A byte-order mark and a carriage return, which do not count towards the length of a line. */
const MOST_FRAMING = 2;

function bytesOf(chunk: unknown): Uint8Array {
  if (isArrayBuffer(chunk)) return new Uint8Array(chunk);
  if (ArrayBuffer.isView(chunk)) {
    return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  }
  throw new TypesonError('BAD_TEXT', 'Write strings or bytes to this stream.');
}

/** Finds the lines that are not blank in strings or bytes that are cut anywhere. */
export class LineSplitter {
  /** The number of the line that was given last, or is being read. */
  line = 1;
  readonly #decoder = new ChunkDecoder();
  #unfinished = '';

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

  /** Gives the last line, if no line feed ended it. */
  *end(): Generator<string, void> {
    this.#decoder.end();
    const text = this.#take('');
    // A number is the only document whose beginning is a document too.
    if (/^[ \t]*-?\d[\d.eE+-]*$/.test(this.#unfinished.replace(/^\ufeff/, ''))) {
      throw syntaxErrorAt(this.line, 'The number may have been cut off. End it with a line feed.');
    }
    if (text) yield text;
  }

  *#split(piece: string): Generator<string, void> {
    let start = 0;
    for (let end; (end = piece.indexOf('\n', start)) >= 0; start = end + 1) {
      const text = this.#take(piece.slice(start, end));
      this.#unfinished = '';
      if (text) yield text;
      this.line++;
    }
    this.#append(piece.slice(start));
  }

  #append(piece: string): void {
    if (this.#unfinished.length + piece.length > this.maxLength + MOST_FRAMING) {
      throw lineTooLong(this.maxLength);
    }
    this.#unfinished += piece;
  }

  /** Completes the line, and gives its text; `''` if it is blank. */
  #take(lastPiece: string): string {
    this.#append(lastPiece);
    const line = this.#unfinished;
    // Files that were joined have a mark at the start of any line.
    const text = line.slice(
      line.startsWith('\ufeff') ? 1 : 0,
      line.endsWith('\r') ? -1 : undefined,
    );
    if (text.length > this.maxLength) throw lineTooLong(this.maxLength);
    return /[^ \t\r]/.test(text) ? text : '';
  }
}
