import { asyncReadRequired, valueError } from '../core/errors.js';
import type { TypeSpecSet } from '../core/spec.js';
import { getGlobal } from '../platform/objects.js';
import { later } from './web/async-hooks.js';
import { requireCanvasClass, toBitmap, toPicture } from './web/canvas.js';
import { readPicture, writePicture } from './web/picture-payload.js';
import { requireClass, webType } from './web/web-type.js';

/** Keeps ImageBitmaps at their size, as PNG files of 8-bit sRGB pixels. */
export const imagebitmap: TypeSpecSet = {
  imagebitmap: webType<ImageBitmap>('ImageBitmap', ['width', 'height'], {
    replace(bitmap, state) {
      if (bitmap.width === 0) throw valueError('UNSUPPORTED_VALUE', 'The ImageBitmap is closed.');
      return writePicture(toPicture(bitmap), state);
    },
    revive(payload, state) {
      const picture = readPicture(payload, state);
      if (getGlobal('OffscreenCanvas')) return toBitmap(picture);
      requireCanvasClass('ImageBitmap');
      throw asyncReadRequired('imagebitmap');
    },
    reviveAsync: (payload, state) =>
      later(async () => {
        const picture = readPicture(payload, state);
        if (getGlobal('OffscreenCanvas')) return toBitmap(picture);
        requireCanvasClass('ImageBitmap');
        const { data, width, height } = picture;
        const Image = requireClass<typeof ImageData>('ImageData');
        return createImageBitmap(new Image(data as ImageDataArray, width, height));
      }),
  }),
};

export default imagebitmap;
