import { survives } from './brands.js';
import { forPage } from './content-script.js';

/** Makes an ImageData with these pixels. Throws if the class does not take the settings. */
export function createImageData(
  Class: typeof ImageData,
  pixels: ImageDataArray,
  width: number,
  height: number,
  settings: ImageDataSettings,
): ImageData {
  let image: ImageData | undefined;
  survives(() => (image = new Class(forPage(pixels), width, height, settings)), pixels);
  if (image?.data?.length === pixels.length) return image;
  // An emulator does not know the arrays of another realm, such as those of a Jest test.
  image = new Class(width, height, settings);
  image.data.set(pixels);
  return image;
}
