import { TypesonError } from '../../core/errors.js';

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** Keeps one vast chunk from becoming one vast string before its length is checked. */
const LONGEST_PIECE = 65536;

/** UTF-8 never uses these two bytes, so the first byte tells a UTF-16 byte-order mark. */
function encodingOf(firstByte: number): string {
  return firstByte === 0xff ? 'UTF-16LE' : firstByte === 0xfe ? 'UTF-16BE' : 'UTF-8';
}

const strictDecoder = (encoding: string): TextDecoder =>
  new TextDecoder(encoding, { fatal: true, ignoreBOM: true });

const isAscii = (byte: number): boolean => byte < 128;

const endsLine = (byte: number): boolean => byte === LINE_FEED || byte === CARRIAGE_RETURN;

/** Turns bytes that are cut anywhere into text. */
export class ChunkDecoder {
  #encoding = 'UTF-8';
  #decoder: TextDecoder | undefined = undefined;
  /** Never given half a character, which lets it take the platform's quick way. */
  readonly #wholeDecoder = strictDecoder('UTF-8');
  #isBetweenCharacters = true;
  /** In UTF-16LE, one more byte belongs to the end of a line. */
  #owesByte = false;

  /** Gives the text in pieces. Bad bytes cost none of the lines before them. */
  *pieces(bytes: Uint8Array): Generator<string, void> {
    for (let start = 0; start < bytes.length; start += LONGEST_PIECE) {
      this.#decoder ??= strictDecoder((this.#encoding = encodingOf(bytes[0])));
      const piece = bytes.subarray(start, start + LONGEST_PIECE);
      yield* this.#encoding === 'UTF-8' ? this.#inBulk(piece) : this.#byLine(piece);
    }
  }

  /** Throws if the bytes so far end inside a character. */
  end(): void {
    if (this.#decoder) this.#decode(undefined);
  }

  /** In UTF-8, an ASCII byte is a whole character, so what lies between two is whole too. */
  *#inBulk(bytes: Uint8Array): Generator<string, void> {
    let [start, end] = [0, bytes.length];
    if (!this.#isBetweenCharacters) {
      const firstAscii = bytes.findIndex(isAscii);
      start = firstAscii < 0 ? end : firstAscii + 1;
    }
    while (end > start && !isAscii(bytes[end - 1])) end--;
    this.#isBetweenCharacters = isAscii(bytes[bytes.length - 1]);

    yield* this.#byLine(bytes.subarray(0, start));
    let text = '';
    try {
      text = this.#wholeDecoder.decode(bytes.subarray(start, end));
    } catch {
      // The slow way finds the line of the fault.
      end = start;
    }
    yield text;
    yield* this.#byLine(bytes.subarray(end));
  }

  *#byLine(bytes: Uint8Array): Generator<string, void> {
    for (let start = 0, end = 1; end <= bytes.length; end++) {
      const isLineEnd = endsLine(bytes[end - 1]);
      if (!isLineEnd && !this.#owesByte && end < bytes.length) continue;
      this.#owesByte = isLineEnd && this.#encoding === 'UTF-16LE';
      yield this.#decode(bytes.subarray(start, end));
      start = end;
    }
  }

  #decode(piece: Uint8Array | undefined): string {
    try {
      return this.#decoder!.decode(piece, { stream: piece !== undefined });
    } catch (cause) {
      const problem = piece ? 'are not valid' : 'end inside a character of';
      const message = `The bytes ${problem} ${this.#encoding} text.`;
      throw new TypesonError('BAD_TEXT', message, { cause });
    }
  }
}
