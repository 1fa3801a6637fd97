import { typedArrayName } from '../../platform/brands.js';
import { getGlobal, isObject, toStringTag } from '../../platform/objects.js';
import { COPY } from '../../platform/self-copy.js';
import { defineInterface, domException, STATE, toDictionary, toEnum } from '../support/web-idl.js';

const ARRAY_NAMES = { 'rgba-unorm8': 'Uint8ClampedArray', 'rgba-float16': 'Float16Array' };
const COLOR_SPACES = ['srgb', 'srgb-linear', 'display-p3', 'display-p3-linear'] as const;

export interface ImageDataSettings {
  colorSpace?: 'srgb' | 'srgb-linear' | 'display-p3' | 'display-p3-linear';
  pixelFormat?: 'rgba-unorm8' | 'rgba-float16';
}

function readSettings(settings: unknown): Required<ImageDataSettings> {
  const { colorSpace = 'srgb', pixelFormat = 'rgba-unorm8' } = toDictionary(
    settings as ImageDataSettings,
  );
  return {
    colorSpace: toEnum(colorSpace, COLOR_SPACES, 'colorSpace'),
    pixelFormat: toEnum(pixelFormat, ['rgba-unorm8', 'rgba-float16'], 'pixelFormat'),
  };
}

function blank(width: number, height: number, settings: unknown): ImageData[typeof STATE] {
  const { colorSpace, pixelFormat } = readSettings(settings);
  if (!width || !height) throw domException('IndexSizeError', 'The width or the height is zero.');
  const length = width * height * 4;
  if (length >= 2 ** 32) throw domException('IndexSizeError', 'The image is too large.');
  const Pixels = getGlobal<Uint8ClampedArrayConstructor>(ARRAY_NAMES[pixelFormat]);
  if (!Pixels) {
    throw domException(
      'NotSupportedError',
      'rgba-float16 needs a global Float16Array, as in Node 24.',
    );
  }
  return { data: new Pixels(length), width, height, colorSpace, pixelFormat };
}

function around(
  data: Uint8ClampedArray,
  width: number,
  height: number | undefined,
  settings: unknown,
): ImageData[typeof STATE] {
  const { colorSpace, pixelFormat } = readSettings(settings);
  if (!width) throw domException('IndexSizeError', 'The width is zero.');
  if (height === 0) throw domException('IndexSizeError', 'The height is zero.');
  if (toStringTag(data) !== ARRAY_NAMES[pixelFormat]) {
    throw domException('InvalidStateError', `${pixelFormat} needs a ${ARRAY_NAMES[pixelFormat]}.`);
  }
  if (data.length === 0 || data.length % 4 !== 0) {
    throw domException('InvalidStateError', 'The length of the data is not a multiple of 4.');
  }
  const rows = data.length / 4 / width;
  if (rows !== (height ?? Math.floor(rows))) {
    throw domException('IndexSizeError', 'The length of the data does not fit the size.');
  }
  return { data, width, height: rows, colorSpace, pixelFormat };
}

function isPixelArray(value: unknown): value is Uint8ClampedArray {
  // A polyfilled Float16Array has nothing but its tag.
  return (
    typedArrayName(value) === 'Uint8ClampedArray' ||
    (isObject(value) && toStringTag(value) === 'Float16Array')
  );
}

/** HTML's `ImageData`, with colour spaces and `rgba-float16`. It needs no canvas package. */
export class ImageData {
  /** A `Float16Array` if the format is `rgba-float16`. */
  declare readonly data: Uint8ClampedArray;
  declare readonly width: number;
  declare readonly height: number;
  declare readonly colorSpace: NonNullable<ImageDataSettings['colorSpace']>;
  declare readonly pixelFormat: NonNullable<ImageDataSettings['pixelFormat']>;
  /** @internal */
  declare readonly [STATE]: Omit<ImageData, symbol>;

  constructor(width: number, height: number, settings?: ImageDataSettings);
  constructor(data: ArrayBufferView, width: number, height?: number, settings?: ImageDataSettings);
  constructor(...args: unknown[]) {
    const [first, second, third, fourth] = args as [number, number, number | undefined, unknown];
    if (args.length < 2) throw new TypeError('ImageData needs at least 2 arguments.');
    if (isPixelArray(first)) {
      this[STATE] = around(first, second >>> 0, third === undefined ? third : third >>> 0, fourth);
    } else if (args.length > 3) {
      throw new TypeError('The data must be a Uint8ClampedArray or a Float16Array.');
    } else {
      this[STATE] = blank(first >>> 0, second >>> 0, third);
    }
  }

  /** @internal */
  [COPY](copyChild: (data: Uint8ClampedArray) => Uint8ClampedArray): ImageData | undefined {
    const { data, width, height } = this;
    // Its buffer has been transferred.
    if (data.length === 0) return undefined;
    const pixels = typedArrayName(data) ? copyChild(data) : data.slice();
    return new ImageData(pixels, width, height, this);
  }
}
defineInterface(ImageData, 'ImageData', {
  readonly: ['width', 'height', 'colorSpace', 'data', 'pixelFormat'],
});
