// Makes PNG files with Node's zlib, so that our decoder is not tested on our encoder alone.
import { deflateSync, gzipSync } from 'node:zlib';

function chunk(name, data) {
  const body = Buffer.concat([Buffer.from(name), data]);
  const length = Buffer.alloc(4);
  length.writeUInt32BE(data.length);
  // A gzip file ends in the same checksum and a size.
  const checksum = gzipSync(body).subarray(-8, -4).reverse();
  return Buffer.concat([length, body, checksum]);
}

/** `rows` are the filtered bytes; the default is a picture of zeros. */
export function pngFile(width, height, { colorType = 6, rows } = {}) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, colorType, 0, 0, 0]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(rows ?? Buffer.alloc((width * 4 + 1) * height))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

export const pngUrl = (...parameters) =>
  `data:image/png;base64,${pngFile(...parameters).toString('base64')}`;

export const bitmapDocument = (bitmap) =>
  JSON.stringify({ bitmap, $types: { bitmap: 'imagebitmap' } });
