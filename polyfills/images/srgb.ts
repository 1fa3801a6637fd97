// The canvas packages hold 8-bit sRGB only, so other pixels are converted as they are drawn.

import type { ImageData } from './image-data.js';

/** From linear Display P3 to linear sRGB, by rows. Both have the white point D65. */
const P3_TO_SRGB = [
  [1.2249401, -0.2249404, 0],
  [-0.0420569, 1.0420571, 0],
  [-0.0196376, -0.0786361, 1.0982735],
];

function toLinear(value: number): number {
  const size = Math.abs(value);
  return size <= 0.04045 ? value / 12.92 : Math.sign(value) * ((size + 0.055) / 1.055) ** 2.4;
}

function fromLinear(value: number): number {
  return value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055;
}

/** Gives the image's own data where that needs no conversion. */
export function toSrgbBytes(image: ImageData): Uint8ClampedArray {
  const { data, colorSpace = 'srgb', pixelFormat = 'rgba-unorm8' } = image;
  if (colorSpace === 'srgb' && pixelFormat === 'rgba-unorm8') return data;
  const full = pixelFormat === 'rgba-unorm8' ? 255 : 1;
  const decode = colorSpace.endsWith('linear') ? Number : toLinear;
  const isP3 = colorSpace.startsWith('display-p3');
  const bytes = new Uint8ClampedArray(data.length);
  for (let at = 0; at < data.length; at += 4) {
    const color = [0, 1, 2].map((channel) => decode(data[at + channel] / full));
    for (const [channel, [r, g, b]] of P3_TO_SRGB.entries()) {
      const linear = isP3 ? r * color[0] + g * color[1] + b * color[2] : color[channel];
      bytes[at + channel] = fromLinear(linear) * 255;
    }
    bytes[at + 3] = (data[at + 3] / full) * 255;
  }
  return bytes;
}
