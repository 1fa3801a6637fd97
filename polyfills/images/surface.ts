// An ImageBitmap or OffscreenCanvas is a canvas of the package with one more prototype in front,
// so that every context of that package can draw it, adapted or not.

import { defineOwn } from '../../platform/objects.js';
import { toBuffer } from '../support/node.js';
import { domException } from '../support/web-idl.js';
import type { CanvasPackage } from './canvas-package.js';
import { adaptContext, contexts, type Context, type CreateContext } from './context.js';

/** What the polyfills need of a canvas package, which is loaded at the first use. */
export class Surfaces {
  private loaded: CanvasPackage | undefined;

  constructor(private readonly load: () => CanvasPackage) {}

  private get package(): CanvasPackage {
    return (this.loaded ??= this.load());
  }

  readonly createContext: CreateContext = (width, height) => {
    const canvas = new this.package.Canvas(width, height) as HTMLCanvasElement;
    return adaptContext(canvas.getContext('2d')!, this.createContext);
  };

  /**
   * Turns the canvas of a context into an instance of a class.
   *
   * @param prototype That of the class, or of a user's subclass.
   */
  adopt<Instance>(
    context: Context,
    Class: { prototype: Instance },
    prototype = Class.prototype,
  ): Instance {
    const { canvas } = context;
    Object.setPrototypeOf(Class.prototype, Object.getPrototypeOf(canvas));
    // The package keeps its context in fields, which a browser's objects do not show.
    for (const key of Object.keys(canvas)) defineOwn(canvas, key, Reflect.get(canvas, key), false);
    contexts.set(canvas, context);
    return Object.setPrototypeOf(canvas, prototype as object);
  }

  decode(bytes: Uint8Array): Promise<object> {
    return new Promise((resolve, reject) => {
      const image = new this.package.Image();
      const onerror = (): void =>
        reject(domException('InvalidStateError', 'The image could not be decoded.'));
      if (bytes.length === 0) return onerror();
      Object.assign(image, { onload: () => resolve(image), onerror, src: toBuffer(bytes) });
    });
  }
}
