import type { AnyBlob } from '../files/blob-bytes.js';
import type { Instance } from '../support/web-idl.js';

export interface ImageBitmapOptions {
  imageOrientation?: 'from-image' | 'flipY' | 'none';
  resizeWidth?: number;
  resizeHeight?: number;
  resizeQuality?: 'pixelated' | 'low' | 'medium' | 'high';
}

export interface ImageBitmap {
  readonly width: number;
  readonly height: number;
  close(): void;
}

export interface OffscreenCanvas {
  width: number;
  height: number;
  getContext(type: '2d', settings?: object): Instance<'OffscreenCanvasRenderingContext2D', object>;
  getContext(type: string, settings?: object): object | null;
  transferToImageBitmap(): ImageBitmap;
  convertToBlob(options?: { type?: string; quality?: number }): Promise<AnyBlob>;
}

export interface CreateImageBitmap {
  (source: object, options?: ImageBitmapOptions): Promise<ImageBitmap>;
  (
    source: object,
    x: number,
    y: number,
    width: number,
    height: number,
    options?: ImageBitmapOptions,
  ): Promise<ImageBitmap>;
}

/** What `buildCanvasPolyfills` gives. */
export interface CanvasPolyfills {
  ImageBitmap: new () => ImageBitmap;
  OffscreenCanvas: new (width: number, height: number) => OffscreenCanvas;
  createImageBitmap: CreateImageBitmap;
}
