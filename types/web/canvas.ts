import { valueError } from '../../core/errors.js';
import { getGlobal } from '../../platform/objects.js';
import type { Picture } from './png/png.js';
import { requireGlobal } from '../../core/payload.js';
import { forPage, isPageObject } from '../../platform/content-script.js';

type Context = OffscreenCanvasRenderingContext2D;

const BAND_PIXELS = 2 ** 18;

/** Gives a global that our polyfills supply where a canvas package is installed. */
export function requireCanvasClass<Class>(name: string): Class {
  return requireGlobal<Class>(
    name,
    'Install canvas or @napi-rs/canvas, and call installPolyfills() from typekeep/polyfills.',
  );
}

function createCanvas(width: number, height: number): OffscreenCanvas {
  const document = getGlobal<Document>('document');
  if (document && !getGlobal('OffscreenCanvas')) {
    const element = Object.assign(document.createElement('canvas'), { width, height });
    return element as unknown as OffscreenCanvas;
  }
  return new (requireCanvasClass<typeof OffscreenCanvas>('OffscreenCanvas'))(width, height);
}

/** Runs `use` on a new canvas, and turns the canvas's failures into an error with a path. */
function onCanvas<Result>(
  { width, height }: { width: number; height: number },
  use: (context: Context, canvas: OffscreenCanvas) => Result,
): Result {
  const canvas = createCanvas(width, height);
  try {
    const context = canvas.getContext('2d', { willReadFrequently: true })!;
    // A canvas that is too large, or that hides its pixels, stays blank without a word.
    context.fillRect(0, 0, 1, 1);
    if (context.getImageData(0, 0, 1, 1).data[3] === 0) throw new Error('The canvas stays blank.');
    context.clearRect(0, 0, 1, 1);
    return use(context, canvas);
  } catch (cause) {
    const reason = (cause as Error).message;
    const message = `No canvas can pass on the ${width} by ${height} ImageBitmap. ${reason}`;
    throw valueError('UNSUPPORTED_VALUE', message, cause);
  }
}

export function toPicture(bitmap: ImageBitmap): Picture {
  return onCanvas(bitmap, (context) => {
    context.drawImage(bitmap, 0, 0);
    const { width, height, data } = context.getImageData(0, 0, bitmap.width, bitmap.height);
    return { width, height, data: isPageObject(data) ? new Uint8ClampedArray(data) : data };
  });
}

/** Needs an `OffscreenCanvas`: nothing else makes an ImageBitmap at once. */
export function toBitmap(picture: Picture): ImageBitmap {
  return onCanvas(picture, (context, canvas) => {
    const { width, height, data } = picture;
    // Band by band, so that no second copy of all the pixels is made.
    const rows = Math.min(height, Math.ceil(BAND_PIXELS / width));
    const band = context.createImageData(width, rows);
    for (let top = 0; top < height; top += rows) {
      band.data.set(
        forPage(data.subarray(top * width * 4, (top + rows) * width * 4) as ImageDataArray),
      );
      context.putImageData(band, 0, top);
    }
    return canvas.transferToImageBitmap();
  });
}
