// Where the samples of a video frame lie in memory.

import type { Rectangle } from '../geometry/rect.js';
import { toInteger } from '../support/web-idl.js';

type Planar = `I4${'20' | '22' | '44'}${'' | 'A'}${'' | 'P10' | 'P12'}`;
export type PixelFormat = Planar | 'NV12' | 'RGBA' | 'RGBX' | 'BGRA' | 'BGRX';

export interface PlaneLayout {
  offset: number;
  stride: number;
}

/** The bytes in a sample, and the pixels across and down that share it. */
type Sampling = [size: number, across: number, down: number];

/** One plane's part of a rectangle: where it starts, in bytes and rows, and where it is kept. */
export type Plane = PlaneLayout & Record<'left' | 'top' | 'rowBytes' | 'rows', number>;

export function isRgb(format: string): boolean {
  return /^(RGB|BGR)[AX]$/.test(format);
}

function samplingOf(format: PixelFormat): Sampling[] {
  if (isRgb(format)) return [[4, 1, 1]];
  if (format === 'NV12')
    return [
      [1, 1, 1],
      [2, 2, 2],
    ];
  const [, chroma, alpha, deep] = /^I4(20|22|44)(A)?(P1[02])?$/.exec(format) ?? [];
  if (!chroma) throw new TypeError(`${format} is not a pixel format.`);
  const size = deep ? 2 : 1;
  const full: Sampling = [size, 1, 1];
  const color: Sampling = [size, chroma === '44' ? 1 : 2, chroma === '20' ? 2 : 1];
  return alpha ? [full, color, color, full] : [full, color, color];
}

/** Lays a rectangle out as `layout` says, or else tightly. */
export function layOut(
  format: PixelFormat,
  { x, y, width, height }: Rectangle,
  layout?: readonly PlaneLayout[],
): { planes: Plane[]; size: number } {
  const sampling = samplingOf(format);
  if (layout && layout.length !== sampling.length) {
    throw new TypeError(`The layout of ${format} must have ${sampling.length} planes.`);
  }
  const planes: Plane[] = [];
  const endOf = ({ offset, stride, rows }: Plane): number => offset + stride * rows;
  let size = 0;
  for (const [index, [bytes, across, down]] of sampling.entries()) {
    if (x % across || y % down) throw new TypeError('The rectangle starts inside a sample.');
    const rowBytes = Math.ceil(width / across) * bytes;
    const plane = {
      offset: layout ? toInteger(layout[index].offset, 'offset') : size,
      stride: layout ? toInteger(layout[index].stride, 'stride', rowBytes) : rowBytes,
      left: (x / across) * bytes,
      top: y / down,
      rowBytes,
      rows: Math.ceil(height / down),
    };
    if (planes.some((other) => other.offset < endOf(plane) && plane.offset < endOf(other))) {
      throw new TypeError('The planes overlap.');
    }
    planes.push(plane);
    size = Math.max(size, endOf(plane));
  }
  return { planes, size };
}

/** Copies the rectangle of `to` out of a whole frame, which lies as `from` says. */
export function copyPlanes(
  source: Uint8Array,
  from: Plane[],
  target: Uint8Array,
  to: Plane[],
): void {
  for (const [index, { offset, stride, left, top, rowBytes, rows }] of to.entries()) {
    for (let row = 0; row < rows; row++) {
      const start = from[index].offset + (top + row) * from[index].stride + left;
      target.set(source.subarray(start, start + rowBytes), offset + row * stride);
    }
  }
}
