import { valueError } from '../core/errors.js';
import type { StateObject, TypeSpecSet } from '../core/spec.js';
import { typedArrayName } from '../platform/brands.js';
import { isObject, type Fields } from '../platform/objects.js';
import { withAttributes } from './web/imitations.js';
import { check, checkUnshared, fieldsOf, isCount, requireGlobal } from '../core/payload.js';
import { requireClass, webType } from './web/web-type.js';
import { createImageData } from '../platform/image-data.js';

const EXPECTED = 'the size and pixels of an ImageData';
const COLOR_SPACE = /^(srgb|display-p3|rec2100)(-linear|-hlg|-pq)?$/;

function write({ data, width, height, colorSpace }: ImageData): Fields {
  if (data.length === 0) {
    throw valueError('UNSUPPORTED_VALUE', 'The pixels of the ImageData are detached.');
  }
  const array = new Array<number>(data.length);
  for (let index = 0; index < data.length; index++) array[index] = data[index];
  const pixelFormat = typedArrayName(data) === 'Float16Array' ? 'rgba-float16' : 'rgba-unorm8';
  return { array, width, height, pixelFormat, colorSpace: colorSpace ?? 'srgb' };
}

/** Older releases wrote a typed array, or what JSON makes of one: an object without a length. */
function readChannels(array: unknown, count: number, isFloat: boolean): ImageDataArray {
  check(isObject(array), EXPECTED);
  const channels = array as ArrayLike<number>;
  // Each number is seen before any memory is taken, since a sparse array can claim any length.
  for (let index = 0; index < count; index++) {
    const channel = channels[index];
    check(typeof channel === 'number' && (isFloat || channel === (channel & 0xff)), EXPECTED);
  }
  check((channels.length ?? Object.keys(channels).length) === count, EXPECTED);
  const data = new (
    isFloat ? requireGlobal<typeof Uint8ClampedArray>('Float16Array') : Uint8ClampedArray
  )(count);
  for (let index = 0; index < count; index++) data[index] = channels[index];
  return data;
}

function read(payload: Fields, state: StateObject): ImageData {
  const fields = fieldsOf(payload, EXPECTED);
  const { array, width, height, pixelFormat = 'rgba-unorm8', colorSpace = 'srgb' } = fields;
  const isFloat = pixelFormat === 'rgba-float16';
  check(isCount(width) && isCount(height) && width * height > 0, EXPECTED);
  check(isFloat || pixelFormat === 'rgba-unorm8', 'a pixel format');
  check(typeof colorSpace === 'string' && COLOR_SPACE.test(colorSpace), 'a colour space');
  checkUnshared(ArrayBuffer.isView(array) ? array.buffer : array, state);
  const data = readChannels(array, width * height * 4, isFloat);
  const ImageDataClass = requireClass<typeof ImageData>('ImageData');
  let image: ImageData | undefined;
  let cause: unknown;
  try {
    const settings = { colorSpace, pixelFormat } as ImageDataSettings;
    image = createImageData(ImageDataClass, data, width, height, settings);
  } catch (error) {
    cause = error;
  }
  if (!image || typedArrayName(image.data) !== typedArrayName(data)) {
    const message = `This runtime has no ImageData of ${pixelFormat} pixels in ${colorSpace}.`;
    throw valueError('MISSING_GLOBAL', message, cause);
  }
  // A runtime that knows no colour spaces can still pass the name on.
  return colorSpace === 'srgb' ? image : withAttributes(image, { colorSpace });
}

/** Keeps ImageData, with its colour space and its 8-bit or float16 pixels. */
export const imagedata: TypeSpecSet = {
  imagedata: webType<ImageData>('ImageData', ['data', 'width', 'height'], {
    freshLevels: 2,
    replace: write,
    revive: read,
  }),
};

export default imagedata;
