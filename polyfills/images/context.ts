// Makes the 2D context of a canvas package work with the polyfills and with jsdom's elements.

import { defineOwn, isObject, toStringTag } from '../../platform/objects.js';
import { isJsdomWindow } from '../support/jsdom.js';
import { domException } from '../support/web-idl.js';
import { ImageData, type ImageDataSettings } from './image-data.js';
import { correctAfterReading, correctBeforeWriting, roundsDown } from './rounding.js';
import { toSrgbBytes } from './srgb.js';

export type Context = CanvasRenderingContext2D;

/** Makes a blank, adapted context whose `canvas` the context in question can draw. */
export type CreateContext = (width: number, height: number) => Context;

type Method = (...args: unknown[]) => unknown;

/** The context that holds the pixels of each ImageBitmap and OffscreenCanvas. */
export const contexts = new WeakMap<object, Context>();

const adapted = new WeakSet<object>();

export function sizeOf(source: object): [width: number, height: number] {
  const { naturalWidth, naturalHeight, width, height } = source as HTMLImageElement;
  return [naturalWidth ?? width, naturalHeight ?? height];
}

function isElement(value: object): boolean {
  return 'ownerDocument' in value;
}

function readElement(element: HTMLImageElement): Context {
  const [width, height] = sizeOf(element);
  const canvas = Object.assign(element.ownerDocument.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d');
  if (!context)
    throw domException(
      'InvalidStateError',
      'jsdom has found no canvas package. It needs @napi-rs/canvas, or canvas before jsdom 31.',
    );
  context.drawImage(element, 0, 0);
  return context;
}

/** What another package holds, or jsdom hides, is copied pixel by pixel. */
function toDrawable(source: unknown, target: Context, create: CreateContext): unknown {
  if (!isObject(source)) return source;
  let holder = contexts.get(source);
  const [width, height] = sizeOf(source);
  if (holder) {
    if (!width || !height) throw domException('InvalidStateError', 'The image is closed or empty.');
    if (Object.getPrototypeOf(holder) === Object.getPrototypeOf(target)) return source;
  } else if (isElement(source) && !isElement(target.canvas)) {
    if (!width || !height) return create(1, 1).canvas;
    holder = readElement(source as HTMLImageElement);
  } else {
    return source;
  }
  const copy = create(width, height);
  copy.putImageData(holder.getImageData(0, 0, width, height), 0, 0);
  return copy.canvas;
}

export function adaptContext(context: Context, create: CreateContext): Context {
  if (adapted.has(context)) return context;
  adapted.add(context);
  const [drawImage, createPattern, createImageData, getImageData, putImageData] = (
    ['drawImage', 'createPattern', 'createImageData', 'getImageData', 'putImageData'] as const
  ).map((name) => (context[name] as Method).bind(context));
  const needsCorrection = (): boolean => roundsDown(context, () => create(1, 1));
  const methods = {
    drawImage: (source: unknown, ...rest: unknown[]) =>
      drawImage(toDrawable(source, context, create), ...rest),
    createPattern: (source: unknown, ...rest: unknown[]) =>
      createPattern(toDrawable(source, context, create), ...rest),
    createImageData: (first: number | ImageData, height: number, settings?: ImageDataSettings) =>
      isObject(first)
        ? new ImageData(first.width, first.height, first)
        : new ImageData(Math.abs(first), Math.abs(height), settings),
    getImageData(x: number, y: number, width: number, height: number) {
      const image = new ImageData(Math.abs(width), Math.abs(height));
      const [left, top] = [Math.trunc(Math.min(x, x + width)), Math.trunc(Math.min(y, y + height))];
      const { canvas } = context;
      if (
        left < 0 ||
        top < 0 ||
        left + image.width > canvas.width ||
        top + image.height > canvas.height
      ) {
        // The `canvas` package would cut the area down to what lies inside.
        const area = create(image.width, image.height);
        if (canvas.width && canvas.height) area.drawImage(canvas, -left, -top);
        return area.getImageData(0, 0, image.width, image.height);
      }
      image.data.set((getImageData(left, top, image.width, image.height) as ImageData).data);
      if (needsCorrection()) correctAfterReading(image.data);
      return image;
    },
    putImageData(image: ImageData, ...rest: unknown[]) {
      if (toStringTag(image) !== 'ImageData') throw new TypeError('Expected an ImageData.');
      const own = createImageData(image.width, image.height) as ImageData;
      own.data.set(toSrgbBytes(image));
      if (needsCorrection()) correctBeforeWriting(own.data);
      putImageData(own, ...rest);
    },
  };
  for (const [name, method] of Object.entries(methods)) defineOwn(context, name, method, false);
  return context;
}

const equipped = new WeakSet<object>();

/** Adapts the contexts of jsdom's canvas elements as they are asked for. */
export function equipJsdomCanvas(window: typeof globalThis): void {
  const { document, HTMLCanvasElement } = window;
  if (!isJsdomWindow(window) || !HTMLCanvasElement) return;
  const { prototype } = HTMLCanvasElement;
  if (equipped.has(prototype)) return;
  equipped.add(prototype);
  const original = prototype.getContext as Method;
  const create: CreateContext = (width, height) =>
    Object.assign(document.createElement('canvas'), { width, height }).getContext('2d')!;
  function getContext(this: HTMLCanvasElement, ...args: unknown[]): unknown {
    const context = original.apply(this, args) as Context | null;
    // A mock from a test library has plain functions of its own, and they must stay.
    const isReal = context && /Context2[dD]$/.test(toStringTag(context));
    return isReal ? adaptContext(context, create) : context;
  }
  defineOwn(prototype, 'getContext', getContext);
}
