import { fromBinaryString } from '../../platform/blob-bytes.js';
import { COPY } from '../../platform/self-copy.js';
import { defineInterface, domException, toInteger } from '../support/web-idl.js';
import { loadCanvasPackage, type CanvasPackage } from './canvas-package.js';
import type * as Declared from './canvas-types.js';
import { contexts, type Context } from './context.js';
import { drawBitmap } from './create-bitmap.js';
import { Surfaces } from './surface.js';

/** @internal */
export function createCanvasPolyfills(
  load: () => CanvasPackage,
  global: { Blob: typeof Blob },
): Declared.CanvasPolyfills {
  const surfaces = new Surfaces(load);
  const closed = new WeakSet<object>();

  function snapshot(source: ImageBitmap | OffscreenCanvas): ImageBitmap {
    const context = surfaces.createContext(source.width, source.height);
    context.drawImage(source as unknown as CanvasImageSource, 0, 0);
    return surfaces.adopt(context, ImageBitmap);
  }

  /** Reaches the package's accessor of a size, which the class's own hides. */
  const inherited = (): object => Object.getPrototypeOf(ImageBitmap.prototype);

  class ImageBitmap implements Declared.ImageBitmap {
    constructor() {
      return surfaces.adopt(surfaces.createContext(0, 0), ImageBitmap);
    }

    get width(): number {
      return closed.has(this) ? 0 : Reflect.get(inherited(), 'width', this);
    }

    get height(): number {
      return closed.has(this) ? 0 : Reflect.get(inherited(), 'height', this);
    }

    close(): void {
      closed.add(this);
      // Gives the memory back.
      for (const key of ['width', 'height']) Reflect.set(inherited(), key, 1, this);
    }

    [COPY](): ImageBitmap | undefined {
      return this.width ? snapshot(this) : undefined;
    }
  }
  defineInterface(ImageBitmap, 'ImageBitmap');

  class OffscreenCanvas {
    declare width: number;
    declare height: number;

    constructor(width: number, height: number) {
      const context = surfaces.createContext(
        toInteger(width, 'width'),
        toInteger(height, 'height'),
      );
      return surfaces.adopt(context, OffscreenCanvas, new.target.prototype);
    }

    getContext(type: string): Context | null {
      return type === '2d' ? contexts.get(this)! : null;
    }

    transferToImageBitmap(): ImageBitmap {
      const bitmap = snapshot(this);
      const context = contexts.get(this)!;
      // Unlike `clearRect`, this heeds neither the transform nor the clip.
      context.putImageData(context.createImageData(this.width, this.height), 0, 0);
      return bitmap;
    }

    async convertToBlob({ type = 'image/png', quality = 0.92 } = {}): Promise<Blob> {
      if (!this.width || !this.height) throw domException('IndexSizeError', 'The canvas is empty.');
      // Both packages have this method, and they disagree on the arguments of the others.
      const encode = (as: string): string =>
        (this as unknown as HTMLCanvasElement).toDataURL(as, quality);
      const url = /^image\/jpeg$/i.test(type) ? encode('image/jpeg') : encode('image/png');
      const [head, base64] = url.split(';base64,');
      const bytes = fromBinaryString(atob(base64))!;
      return new global.Blob([bytes], { type: head.slice('data:'.length) });
    }
  }
  defineInterface(OffscreenCanvas, 'OffscreenCanvas');

  async function createImageBitmap(source: object, ...args: unknown[]): Promise<ImageBitmap> {
    return surfaces.adopt(await drawBitmap(source, args, surfaces), ImageBitmap);
  }

  return { ImageBitmap, OffscreenCanvas, createImageBitmap } as unknown as Declared.CanvasPolyfills;
}

/**
 * Makes `ImageBitmap`, `OffscreenCanvas` and `createImageBitmap` on a canvas package.
 *
 * @example
 * import * as canvas from 'canvas';
 * Object.assign(globalThis, buildCanvasPolyfills(canvas));
 */
export function buildCanvasPolyfills(canvasPackage: CanvasPackage): Declared.CanvasPolyfills {
  return createCanvasPolyfills(() => canvasPackage, globalThis);
}

/** `createImageBitmap` on whichever canvas package is installed. */
export const createImageBitmap: Declared.CreateImageBitmap = createCanvasPolyfills(
  loadCanvasPackage,
  globalThis,
).createImageBitmap;
