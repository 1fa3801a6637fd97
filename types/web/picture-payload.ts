import { base64ByteLength, decodeBase64Into, toBase64 } from '../../platform/base64.js';
import type { Fields } from '../../platform/objects.js';
import { decodePng, encodePng, type Picture } from '../../platform/png.js';
import { check, construct, fieldsOf, isCount } from '../../core/payload.js';

const PREFIX = 'data:image/png;base64,';
const EXPECTED = 'the size of an ImageBitmap and its PNG file';

/** typeson draws every bitmap on a canvas of this size, whatever its own. */
const DEFAULT_CANVAS = { width: 300, height: 150 };

export function writePicture(picture: Picture): Fields {
  const { width, height } = picture;
  return { width, height, dataURL: PREFIX + toBase64(encodePng(picture)) };
}

function readDataUrl(url: unknown): Picture {
  check(typeof url === 'string' && url.startsWith(PREFIX), EXPECTED);
  const text = url.slice(PREFIX.length);
  check(text.length % 4 === 0, EXPECTED);
  const file = new Uint8Array(base64ByteLength(text));
  check(decodeBase64Into(file, text), EXPECTED);
  return construct(EXPECTED, () => decodePng(file));
}

function crop(picture: Picture, width: number, height: number): Picture {
  const data = new Uint8ClampedArray(width * height * 4);
  for (let y = 0; y < height; y++) {
    const start = y * picture.width * 4;
    data.set(picture.data.subarray(start, start + width * 4), y * width * 4);
  }
  return { width, height, data };
}

export function readPicture(payload: unknown): Picture {
  // Older releases wrote the URL alone.
  if (typeof payload === 'string') return readDataUrl(payload);
  const { width, height, dataURL } = fieldsOf(payload, EXPECTED);
  check(isCount(width) && isCount(height) && width * height > 0, EXPECTED);
  const picture = readDataUrl(dataURL);
  if (picture.width === width && picture.height === height) return picture;
  check(
    picture.width === DEFAULT_CANVAS.width && picture.height === DEFAULT_CANVAS.height,
    EXPECTED,
  );
  // What lay outside that canvas was never written.
  return crop(picture, Math.min(width, picture.width), Math.min(height, picture.height));
}
