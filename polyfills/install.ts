import { defineOwn, type Fields } from '../platform/objects.js';
import { AudioData } from './codecs/audio-data.js';
import { EncodedAudioChunk, EncodedVideoChunk } from './codecs/encoded-chunk.js';
import { VideoFrame } from './codecs/video-frame.js';
import { createErrorClasses, errorClasses } from './errors.js';
import { FileList } from './files/file-list.js';
import { equipJsdomBlob } from './files/jsdom-blob.js';
import { equipJsdomFileList } from './files/jsdom-file-list.js';
import { equipObjectUrls } from './files/object-url.js';
import { DOMMatrix, DOMMatrixReadOnly } from './geometry/matrix.js';
import { DOMPoint, DOMPointReadOnly } from './geometry/point.js';
import { DOMQuad } from './geometry/quad.js';
import { DOMRect, DOMRectReadOnly } from './geometry/rect.js';
import {
  hasCanvasPackage,
  loadCanvasPackage,
  type CanvasPackage,
} from './images/canvas-package.js';
import { createCanvasPolyfills } from './images/canvas.js';
import { equipJsdomCanvas } from './images/context.js';
import { ImageData } from './images/image-data.js';
import { equipJsdomCopies } from './jsdom-copies.js';
import { IDBKeyRange } from './key-range.js';
import { equipStructuredClone } from './structured-clone.js';
import { isJsdomWindow } from './support/jsdom.js';
import { nodeModule } from './support/node.js';
import { equipTextCodecs } from './text-codecs.js';
import { equipWebStreams } from './web-streams.js';

/** Options of {@link installPolyfills}. */
export interface PolyfillOptions {
  /**
   * The exports of `canvas` or `@napi-rs/canvas`, for `ImageBitmap`, `createImageBitmap` and
   * `OffscreenCanvas`, or `false` to leave those out. The default is whichever is installed.
   */
  canvas?: CanvasPackage | false;
  /**
   * Makes the window's classes Node's globals too, so that code outside the window revives values
   * that the window accepts. `Blob`, `File` and `FormData` then are jsdom's in place of Node's.
   */
  exposeGlobals?: boolean;
}

type Global = typeof globalThis;

/** Classes of a window that take only one another's instances, so they are exposed together. */
const FILE_CLASSES = ['Blob', 'File', 'FileList', 'FileReader', 'FormData'];

function canvasPolyfills(global: Global, canvas: PolyfillOptions['canvas']): object {
  // Without a package they are left out, since programs test for them before they draw.
  if (canvas === false || !(canvas ?? hasCanvasPackage())) return {};
  return createCanvasPolyfills(canvas ? () => canvas : loadCanvasPackage, global);
}

function polyfillsFor(global: Global, { canvas }: PolyfillOptions): Fields {
  const { DOMException = globalThis.DOMException } = global;
  return {
    AudioData,
    CryptoKey: globalThis.CryptoKey,
    DOMMatrix,
    DOMMatrixReadOnly,
    DOMPoint,
    DOMPointReadOnly,
    DOMQuad,
    DOMRect,
    DOMRectReadOnly,
    EncodedAudioChunk,
    EncodedVideoChunk,
    FileList,
    IDBKeyRange,
    ImageData,
    VideoFrame,
    ...(DOMException === globalThis.DOMException ? errorClasses : createErrorClasses(DOMException)),
    ...canvasPolyfills(global, canvas),
  };
}

/** jsdom's `crypto` makes random numbers and nothing else. */
function equipJsdomCrypto(global: Global): void {
  if (!isJsdomWindow(global) || !global.crypto || global.crypto.subtle) return;
  const webcrypto = nodeModule('crypto')?.webcrypto;
  if (!webcrypto) return;
  defineOwn(global.crypto, 'subtle', webcrypto.subtle);
}

function equip(global: Global, polyfills: Fields): void {
  if (!global.ImageData) equipJsdomCanvas(global);
  for (const [name, value] of Object.entries(polyfills)) {
    if (value && !(global as unknown as Fields)[name]) defineOwn(global, name, value, false);
  }
  equipJsdomBlob(global);
  equipJsdomFileList(global);
  equipJsdomCrypto(global);
  equipJsdomCopies(global);
  equipTextCodecs(global);
  equipWebStreams(global);
  equipObjectUrls(global);
  equipStructuredClone(global);
}

/**
 * Equips Node or a jsdom window with what the web types need, and with `structuredClone`. What is
 * there and works is left alone, so a second call changes nothing.
 *
 * @param target The global object, or a jsdom window.
 * @example
 * installPolyfills(); // Node, or inside Jest or Vitest
 * installPolyfills(dom.window, { exposeGlobals: true }); // a window, used from outside
 */
export function installPolyfills(target: object = globalThis, options: PolyfillOptions = {}): void {
  const global = target as Global;
  if ('window' in global && !('Object' in global)) {
    throw new TypeError('installPolyfills needs a window. Pass dom.window, not dom.');
  }
  const polyfills = polyfillsFor(global, options);
  equip(global, polyfills);
  if (!options.exposeGlobals || global === globalThis) return;
  const read = (name: string): unknown => (target as Fields)[name];
  for (const name of FILE_CLASSES) if (read(name)) defineOwn(globalThis, name, read(name), false);
  equip(globalThis, Object.fromEntries(Object.keys(polyfills).map((name) => [name, read(name)])));
}
