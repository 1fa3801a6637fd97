import { survives } from '../../platform/brands.js';
import { findRequire } from '../support/node.js';
import { domException } from '../support/web-idl.js';

/** The exports of `canvas` or `@napi-rs/canvas`. */
export interface CanvasPackage {
  Canvas: new (width: number, height: number) => object;
  Image: new () => object;
}

const PACKAGE_NAMES = ['canvas', '@napi-rs/canvas'];

function installedNames(): string[] {
  return PACKAGE_NAMES.filter((name) => survives(() => findRequire()!.resolve(name), name));
}

/** Looks without loading, since a native addon would slow the start of every test file. */
export function hasCanvasPackage(): boolean {
  return installedNames().length > 0;
}

/** Loads the first package that works. `canvas` is often installed without its compiled part. */
export function loadCanvasPackage(): CanvasPackage {
  let problems = '';
  for (const name of installedNames()) {
    try {
      const loaded = findRequire()!(name) as CanvasPackage;
      if (typeof loaded.Canvas === 'function') return loaded;
    } catch (error) {
      problems += ` ${name} failed to load: ${(error as Error).message.split('\n')[0]}`;
    }
  }
  throw domException(
    'NotSupportedError',
    `ImageBitmap and OffscreenCanvas need the package canvas or @napi-rs/canvas.${problems}`,
  );
}
