// PNG files for the fuzzer, and a type that reads them where there is no canvas.
import { crc32, deflateSync } from 'node:zlib';
import { readPicture } from '../../types/web/picture-payload.ts';

/** Runs all of the `imagebitmap` type but the last step, in which a canvas takes the pixels. */
export const pictures = {
  picture: { test: () => false, revive: (payload, state) => readPicture(payload, state) },
};

const uint32 = (number) => Buffer.from(Uint32Array.of(number).buffer).reverse();

function chunk(name, content) {
  const body = Buffer.concat([Buffer.from(name), content]);
  return Buffer.concat([uint32(content.length), body, uint32(crc32(body))]);
}

/** @param damage Changes the content of each chunk before its checksum is taken. */
export function pngUrl(width, height, rows, damage = (content) => content) {
  const header = Buffer.concat([uint32(width), uint32(height), Buffer.of(8, 6, 0, 0, 0)]);
  const file = Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', damage(header)),
    chunk('IDAT', damage(deflateSync(rows))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
  return `data:image/png;base64,${file.toString('base64')}`;
}

/** A small picture with damage that the checksums do not show. */
export function damagedPictureText(random) {
  const [width, height] = [1 + random.below(12), 1 + random.below(12)];
  const rows = Buffer.alloc((4 * width + 1) * height).map(() => random.below(5));
  const url = pngUrl(width, height, rows, (content) => {
    while (random.oneIn(2)) content[random.below(content.length)] ^= 1 << random.below(8);
    return random.oneIn(10) ? content.subarray(0, random.below(content.length)) : content;
  });
  return JSON.stringify({ v: { width, height, dataURL: url }, $types: { v: 'picture' } });
}
