// `CompressionStream` is asynchronous, so pictures that are written at once need this.

const WINDOW_SIZE = 32768;
const SHORTEST_MATCH = 4;
const LONGEST_MATCH = 257;
const HASH_BITS = 15;

function adler32(data: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let index = 0; index < data.length; index++) {
    low = (low + data[index]) % 65521;
    high = (high + low) % 65521;
  }
  return (high << 16) | low;
}

/** Compresses to the zlib format, as one block with the fixed codes of RFC 1951. */
export function deflate(data: Uint8Array): Uint8Array {
  // No byte costs more than nine bits.
  const output = new Uint8Array(Math.ceil((data.length * 9) / 8) + 16);
  let size = 0;
  let pending = 0;
  let pendingCount = 0;

  function writeBits(bits: number, count: number): void {
    pending |= bits << pendingCount;
    for (pendingCount += count; pendingCount >= 8; pendingCount -= 8) {
      output[size++] = pending;
      pending >>>= 8;
    }
  }

  /** Huffman codes go in with their highest bit first. */
  function writeCode(code: number, count: number): void {
    let reversed = 0;
    for (let bit = 0; bit < count; bit++) reversed = (reversed << 1) | ((code >> bit) & 1);
    writeBits(reversed, count);
  }

  function writeSymbol(symbol: number): void {
    if (symbol < 144) writeCode(0x30 + symbol, 8);
    else if (symbol < 256) writeCode(0x190 + symbol - 144, 9);
    else if (symbol < 280) writeCode(symbol - 256, 7);
    else writeCode(0xc0 + symbol - 280, 8);
  }

  /** Both numbers count from their least value. Their symbols hold the leading bits. */
  function writeMatch(length: number, distance: number): void {
    const lengthBits = Math.max(0, 29 - Math.clz32(length));
    writeSymbol(257 + 4 * lengthBits + (length >> lengthBits));
    writeBits(length & ((1 << lengthBits) - 1), lengthBits);
    const distanceBits = Math.max(0, 30 - Math.clz32(distance));
    writeCode(2 * distanceBits + (distance >> distanceBits), 5);
    writeBits(distance & ((1 << distanceBits) - 1), distanceBits);
  }

  // The zlib header, then "last block, fixed codes".
  writeBits(0x0178, 16);
  writeBits(0b011, 3);
  const words = new DataView(data.buffer, data.byteOffset, data.length);
  const lastSeen = new Int32Array(1 << HASH_BITS).fill(-1);
  for (let at = 0; at < data.length;) {
    let length = 0;
    let from = -1;
    if (at + SHORTEST_MATCH <= data.length) {
      const hash = Math.imul(words.getInt32(at), 0x9e3779b1) >>> (32 - HASH_BITS);
      from = lastSeen[hash];
      lastSeen[hash] = at;
    }
    if (from >= 0 && at - from <= WINDOW_SIZE) {
      const most = Math.min(LONGEST_MATCH, data.length - at);
      while (length < most && data[from + length] === data[at + length]) length++;
    }
    if (length < SHORTEST_MATCH) {
      writeSymbol(data[at++]);
    } else {
      writeMatch(length - 3, at - from - 1);
      at += length;
    }
  }
  writeSymbol(256);
  writeBits(0, -pendingCount & 7);
  new DataView(output.buffer).setInt32(size, adler32(data));
  return output.subarray(0, size + 4);
}
