import type { StateObject } from '../../core/spec.js';
import { base64ByteLength, decodeBase64Into, toBase64 } from '../../platform/base64.js';
import type { Fields } from '../../platform/objects.js';
import { countPixels, decodePng, encodePng, type Picture } from './png/png.js';
import { check, construct, fieldsOf, isCount } from '../../core/payload.js';
import { charge } from '../shared/cost.js';

const PREFIX = 'data:image/png;base64,';
const EXPECTED = 'the size of an ImageBitmap and its PNG file';

/** typeson draws every bitmap on a canvas of this size, whatever its own. */
const DEFAULT_CANVAS = { width: 300, height: 150 };

// Decoding a pixel takes 23 ns, and keeping it 4 bytes. The text of our own files always pays for
// both: it has a character for every 21 pixels.
const DECODED_PIXEL = 2.5;
const KEPT_PIXEL = 4;

/** @param wanted The pixels of the bitmap itself. Of typeson's canvas, no more are kept. */
function chargePixels(file: Uint8Array, state: StateObject, wanted = Infinity): Uint8Array {
  const decoded = countPixels(file);
  const isDefaultCanvas = decoded === DEFAULT_CANVAS.width * DEFAULT_CANVAS.height;
  const kept = isDefaultCanvas ? Math.min(wanted, decoded) : decoded;
  charge(state, decoded * DECODED_PIXEL + kept * KEPT_PIXEL, (file.length * 4) / 3);
  return file;
}

export function writePicture(picture: Picture, state: StateObject): Fields {
  const { width, height } = picture;
  return { width, height, dataURL: PREFIX + toBase64(chargePixels(encodePng(picture), state)) };
}

function readDataUrl(url: unknown, state: StateObject, wanted?: number): Picture {
  check(typeof url === 'string' && url.startsWith(PREFIX), EXPECTED);
  const text = url.slice(PREFIX.length);
  check(text.length % 4 === 0, EXPECTED);
  const file = new Uint8Array(base64ByteLength(text));
  check(decodeBase64Into(file, text), EXPECTED);
  chargePixels(file, state, wanted);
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

export function readPicture(payload: unknown, state: StateObject): Picture {
  // Older releases wrote the URL alone.
  if (typeof payload === 'string') return readDataUrl(payload, state);
  const { width, height, dataURL } = fieldsOf(payload, EXPECTED);
  check(isCount(width) && isCount(height) && width * height > 0, EXPECTED);
  const picture = readDataUrl(dataURL, state, width * height);
  if (picture.width === width && picture.height === height) return picture;
  check(
    picture.width === DEFAULT_CANVAS.width && picture.height === DEFAULT_CANVAS.height,
    EXPECTED,
  );
  // What lay outside that canvas was never written.
  return crop(picture, Math.min(width, picture.width), Math.min(height, picture.height));
}
