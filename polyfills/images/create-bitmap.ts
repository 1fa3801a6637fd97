// The cropping, scaling and flipping of `createImageBitmap`.

import { readBlob } from '../../platform/blob-bytes.js';
import { isObject, toStringTag } from '../../platform/objects.js';
import { getBlobBytesSync, isBlob } from '../files/blob-bytes.js';
import { domException, toDictionary, toInteger } from '../support/web-idl.js';
import type { ImageBitmapOptions } from './canvas-types.js';
import { sizeOf, type Context } from './context.js';
import type { Surfaces } from './surface.js';

function draw(source: object, args: unknown[], surfaces: Surfaces): Context {
  const [fullWidth, fullHeight] = sizeOf(source);
  if (fullWidth === undefined) throw new TypeError('createImageBitmap cannot read this source.');
  if (!fullWidth || !fullHeight)
    throw domException('InvalidStateError', 'The image is closed or empty.');
  const [x, y, cropWidth, cropHeight] =
    args.length < 4
      ? [0, 0, fullWidth, fullHeight]
      : args.slice(0, 4).map((arg) => (arg as number) | 0);
  if (!cropWidth || !cropHeight) throw new RangeError('The area to crop is empty.');
  const [width, height] = [Math.abs(cropWidth), Math.abs(cropHeight)];
  const [left, top] = [Math.min(x, x + cropWidth), Math.min(y, y + cropHeight)];
  const cropped = surfaces.createContext(width, height);
  if (toStringTag(source) === 'ImageData') cropped.putImageData(source as ImageData, -left, -top);
  else cropped.drawImage(source as CanvasImageSource, -left, -top);
  return resize(
    cropped,
    toDictionary(args[args.length < 4 ? 0 : 4] as ImageBitmapOptions),
    surfaces,
  );
}

function resize(source: Context, options: ImageBitmapOptions, surfaces: Surfaces): Context {
  const { resizeWidth, resizeHeight, resizeQuality, imageOrientation } = options;
  if (resizeWidth === undefined && resizeHeight === undefined && imageOrientation !== 'flipY') {
    return source;
  }
  const { canvas } = source;
  const follow = (size: number, other: number, resized = other): number =>
    Math.ceil((size * resized) / other);
  const width = toInteger(
    resizeWidth ?? follow(canvas.width, canvas.height, resizeHeight),
    'resizeWidth',
  );
  const height = toInteger(
    resizeHeight ?? follow(canvas.height, canvas.width, resizeWidth),
    'resizeHeight',
  );
  if (!width || !height) throw domException('InvalidStateError', 'The new size is empty.');
  const context = surfaces.createContext(width, height);
  context.imageSmoothingEnabled = resizeQuality !== 'pixelated';
  if (imageOrientation === 'flipY') context.setTransform(1, 0, 0, -1, 0, height);
  context.drawImage(canvas, 0, 0, width, height);
  return context;
}

/** Only a Blob is waited for. Any other source is read before this returns. */
export async function drawBitmap(
  source: unknown,
  args: unknown[],
  surfaces: Surfaces,
): Promise<Context> {
  if (!isObject(source) || args.length === 2 || args.length === 3) {
    throw new TypeError('createImageBitmap takes an image, then an area or not, then options.');
  }
  if (!isBlob(source)) return draw(source, args, surfaces);
  // The Blobs of older jsdoms have no method to read them with, unless it has been installed.
  const bytes = (!source.arrayBuffer && getBlobBytesSync(source)) || (await readBlob(source));
  return draw(await surfaces.decode(bytes), args, surfaces);
}
