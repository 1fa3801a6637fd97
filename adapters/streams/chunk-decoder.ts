import { TypesonError } from '../../core/errors.js';

const LINE_FEED = 10;

/** Keeps one vast chunk from becoming one vast string before its length is checked. */
const LONGEST_PIECE = 65536;

/** UTF-8 never uses these two bytes, so the first byte tells a UTF-16 byte-order mark. */
function encodingOf(firstByte: number): string {
  return firstByte === 0xff ? 'UTF-16LE' : firstByte === 0xfe ? 'UTF-16BE' : 'UTF-8';
}

/** Turns bytes that are cut anywhere into text. */
export class ChunkDecoder {
  #encoding = 'UTF-8';
  #decoder: TextDecoder | undefined = undefined;
  /** In UTF-16LE, one more byte belongs to a line feed. */
  #owesByte = false;

  /** No piece goes past the end of a line, so that bad bytes cost none of the lines before them. */
  *pieces(bytes: Uint8Array): Generator<string, void> {
    for (let start = 0; start < bytes.length;) {
      if (!this.#decoder) {
        this.#encoding = encodingOf(bytes[0]);
        this.#decoder = new TextDecoder(this.#encoding, { fatal: true, ignoreBOM: true });
      }
      const ahead = bytes.subarray(start, start + (this.#owesByte ? 1 : LONGEST_PIECE));
      const end = ahead.indexOf(LINE_FEED);
      const piece = end < 0 ? ahead : ahead.subarray(0, end + 1);
      this.#owesByte = end >= 0 && this.#encoding === 'UTF-16LE';
      start += piece.length;
      yield this.#decode(piece);
    }
  }

  /** Throws if the bytes so far end inside a character. */
  end(): void {
    if (this.#decoder) this.#decode(undefined);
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
