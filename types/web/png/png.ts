// The PNG files that canvases write: eight bits a channel, RGB or RGBA, not interlaced.
import { deflate } from './deflate.js';
import { BEST_RATIO, inflate } from './inflate.js';

/** Pixels in rows from the top, each as red, green, blue and alpha. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8ClampedArray;
}

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const IHDR = 0x49484452;
const IDAT = 0x49444154;
const IEND = 0x49454e44;
const RGB = 2;
const RGBA = 6;
const HEADER_SIZE = 13;
/** The length, name and checksum around the data of a chunk. */
const CHUNK_OVERHEAD = 12;

let crcTable: Int32Array | undefined;

function crc32(bytes: Uint8Array): number {
  const table = (crcTable ??= Int32Array.from({ length: 256 }, (_, entry) => {
    for (let bit = 0; bit < 8; bit++) entry = (entry >>> 1) ^ (entry & 1 ? 0xedb88320 : 0);
    return entry;
  }));
  let crc = -1;
  for (let index = 0; index < bytes.length; index++) {
    crc = table[(crc ^ bytes[index]) & 0xff] ^ (crc >>> 8);
  }
  return ~crc;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function concatenate(parts: ArrayLike<number>[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

function toChunk(name: number, data: Uint8Array): Uint8Array {
  const chunk = new Uint8Array(data.length + CHUNK_OVERHEAD);
  const view = viewOf(chunk);
  view.setUint32(0, data.length);
  view.setUint32(4, name);
  chunk.set(data, 8);
  view.setInt32(chunk.length - 4, crc32(chunk.subarray(4, -4)));
  return chunk;
}

export function encodePng({ width, height, data }: Picture): Uint8Array {
  const header = new Uint8Array(HEADER_SIZE);
  viewOf(header).setUint32(0, width);
  viewOf(header).setUint32(4, height);
  header.set([8, RGBA], 8);
  const stride = width * 4;
  const rows = new Uint8Array((stride + 1) * height);
  for (let from = 0, to = 0; to < rows.length;) {
    // Filter 1: each byte less the one a pixel to its left.
    rows[to++] = 1;
    for (let x = 0; x < stride; x++, from++) rows[to++] = data[from] - (x < 4 ? 0 : data[from - 4]);
  }
  return concatenate([
    SIGNATURE,
    toChunk(IHDR, header),
    toChunk(IDAT, deflate(rows)),
    toChunk(IEND, new Uint8Array(0)),
  ]);
}

function assertReadable(condition: unknown): asserts condition {
  if (!condition) throw new RangeError('The PNG file is damaged, or of a kind no canvas writes.');
}

function readChunks(file: Uint8Array): { header: Uint8Array; compressed: Uint8Array } {
  assertReadable(SIGNATURE.every((byte, index) => file[index] === byte));
  const view = viewOf(file);
  const parts: Uint8Array[] = [];
  let header: Uint8Array | undefined;
  for (let at = SIGNATURE.length, name = 0; name !== IEND;) {
    const end = at + 8 + view.getUint32(at);
    assertReadable(view.getInt32(end) === crc32(file.subarray(at + 4, end)));
    name = view.getUint32(at + 4);
    if (name === IHDR && at === SIGNATURE.length) header = file.subarray(at + 8, end);
    if (name === IDAT) parts.push(file.subarray(at + 8, end));
    at = end + 4;
  }
  assertReadable(header?.length === HEADER_SIZE);
  return { header, compressed: concatenate(parts) };
}

function predict(filter: number, left: number, above: number, corner: number): number {
  if (filter < 3) return filter === 0 ? 0 : filter === 1 ? left : above;
  if (filter === 3) return (left + above) >> 1;
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  if (fromLeft <= fromAbove && fromLeft <= fromCorner) return left;
  return fromAbove <= fromCorner ? above : corner;
}

/** The most pixels that reading a file can give, by its header and its length. */
export function countPixels(file: Uint8Array): number {
  const claimed = file.length < 24 ? 0 : viewOf(file).getUint32(16) * viewOf(file).getUint32(20);
  return Math.min(claimed, (file.length * BEST_RATIO) / 3);
}

/** @throws {RangeError} If the file is damaged, or of another kind. */
export function decodePng(file: Uint8Array): Picture {
  const { header, compressed } = readChunks(file);
  const width = viewOf(header).getUint32(0);
  const height = viewOf(header).getUint32(4);
  const [depth, colorType, , , interlace] = header.subarray(8);
  assertReadable(width && height && depth === 8 && !interlace);
  assertReadable(colorType === RGB || colorType === RGBA);
  const channels = colorType === RGB ? 3 : 4;
  // The pixels overwrite the rows that have been read. The margin makes room for an added alpha.
  const margin = width * height * (4 - channels);
  const rows = inflate(compressed, (width * channels + 1) * height, margin);
  const data = new Uint8Array(rows.buffer, 0, width * height * 4);
  const stride = width * 4;
  for (let y = 0, from = 0; y < height; y++) {
    const filter = rows[from++];
    assertReadable(filter <= 4);
    for (let x = 0; x < stride; x += 4) {
      for (let to = y * stride + x, end = to + channels; to < end; to++) {
        const left = x ? data[to - 4] : 0;
        const above = y ? data[to - stride] : 0;
        const corner = x && y ? data[to - stride - 4] : 0;
        data[to] = rows[from++] + predict(filter, left, above, corner);
      }
      if (channels === 3) data[y * stride + x + 3] = 255;
    }
  }
  return { width, height, data: new Uint8ClampedArray(data.buffer, 0, data.length) };
}
