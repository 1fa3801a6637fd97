// `DecompressionStream` is asynchronous, so pictures that are read at once need this.

/** The most bytes that one byte of a stream can stand for: four matches of 258. */
export const BEST_RATIO = 1032;
const LONGEST_CODE = 15;
const END_OF_BLOCK = 256;
const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** A canonical Huffman code: its symbols for each length of code. */
type Code = number[][];

function toCode(lengths: ArrayLike<number>): Code {
  const code: Code = Array.from({ length: LONGEST_CODE + 1 }, () => []);
  for (let symbol = 0; symbol < lengths.length; symbol++) code[lengths[symbol]].push(symbol);
  return code;
}

function fixedCodes(): [Code, Code] {
  const lengths = new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280);
  return [toCode(lengths), toCode(new Uint8Array(30).fill(5))];
}

function assertSound(condition: boolean): void {
  if (!condition) throw new RangeError('The compressed data is damaged.');
}

class BitReader {
  #at = 0;
  #bit = 0;

  constructor(private readonly bytes: Uint8Array) {}

  bit(): number {
    assertSound(this.#at < this.bytes.length);
    const bit = (this.bytes[this.#at] >> this.#bit) & 1;
    if ((this.#bit = (this.#bit + 1) & 7) === 0) this.#at++;
    return bit;
  }

  bits(count: number): number {
    let bits = 0;
    for (let index = 0; index < count; index++) bits |= this.bit() << index;
    return bits;
  }

  symbol(code: Code): number {
    // The rank of the bits so far among the codes of their length and longer.
    let rank = 0;
    for (let length = 1; ; length++) {
      assertSound(length <= LONGEST_CODE);
      rank = rank * 2 + this.bit();
      if (rank < code[length].length) return code[length][rank];
      rank -= code[length].length;
    }
  }

  storedBlock(): Uint8Array {
    this.bits(-this.#bit & 7);
    const length = this.bits(16);
    assertSound((length ^ this.bits(16)) === 0xffff && this.#at + length <= this.bytes.length);
    return this.bytes.subarray(this.#at, (this.#at += length));
  }
}

function readCodes(reader: BitReader): [Code, Code] {
  const literalCount = reader.bits(5) + 257;
  const total = literalCount + reader.bits(5) + 1;
  const lengthsOfLengths = new Uint8Array(CODE_LENGTH_ORDER.length);
  for (const symbol of CODE_LENGTH_ORDER.slice(0, reader.bits(4) + 4)) {
    lengthsOfLengths[symbol] = reader.bits(3);
  }
  const lengthCode = toCode(lengthsOfLengths);
  const lengths = new Uint8Array(total);
  for (let at = 0; at < total;) {
    const symbol = reader.symbol(lengthCode);
    if (symbol < 16) lengths[at++] = symbol;
    else if (symbol === 16) lengths.fill(lengths[at - 1], at, (at += reader.bits(2) + 3));
    else at += symbol === 17 ? reader.bits(3) + 3 : reader.bits(7) + 11;
  }
  return [toCode(lengths.subarray(0, literalCount)), toCode(lengths.subarray(literalCount))];
}

/** Reads a length or distance from its least value. `symbol` holds its `1 + lead` leading bits. */
function readSpan(reader: BitReader, symbol: number, lead: number): number {
  const extraBits = Math.max(0, (symbol >> lead) - 1);
  return ((symbol - (extraBits << lead)) << extraBits) + reader.bits(extraBits);
}

/**
 * Decompresses the zlib format to exactly `size` bytes. The checksum is the container's job.
 *
 * @param margin Bytes to leave free before the result, in its buffer.
 * @throws {RangeError} If the data is damaged, or of another size.
 */
export function inflate(compressed: Uint8Array, size: number, margin = 0): Uint8Array {
  assertSound(size <= compressed.length * BEST_RATIO);
  const reader = new BitReader(compressed);
  assertSound((reader.bits(16) & 0x200f) === 8);
  const output = new Uint8Array(new ArrayBuffer(margin + size), margin);
  let fixed: [Code, Code] | undefined;
  let at = 0;
  for (let isLast = 0; !isLast;) {
    isLast = reader.bit();
    const kind = reader.bits(2);
    assertSound(kind < 3);
    if (kind === 0) {
      const block = reader.storedBlock();
      output.set(block, at);
      at += block.length;
      continue;
    }
    const [literals, distances] = kind === 1 ? (fixed ??= fixedCodes()) : readCodes(reader);
    for (let symbol; (symbol = reader.symbol(literals)) !== END_OF_BLOCK;) {
      if (symbol < END_OF_BLOCK) {
        output[at++] = symbol;
        continue;
      }
      const end = at + (symbol === 285 ? 258 : readSpan(reader, symbol - 257, 2) + 3);
      const distance = readSpan(reader, reader.symbol(distances), 1) + 1;
      assertSound(symbol <= 285 && distance <= at && end <= size);
      for (; at < end; at++) output[at] = output[at - distance];
    }
  }
  assertSound(at === size);
  return output;
}
