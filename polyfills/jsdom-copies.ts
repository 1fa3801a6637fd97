// Newer releases of jsdom have some of the polyfills' classes themselves. Node's `structuredClone`
// knows nothing of those, so without a way to copy them `clone` would share their instances.

import { defineOwn, hasOwn, type Fields } from '../platform/objects.js';
import { COPY } from '../platform/self-copy.js';
import { copyQuotaError, type QuotaExceededError } from './errors.js';
import { isJsdomWindow } from './support/jsdom.js';

type Factories = Record<string, (source: object) => object>;

export function equipJsdomCopies(window: typeof globalThis): void {
  if (!isJsdomWindow(window)) return;
  function equip<Class>(name: string, copy: (source: never, Class: Class) => object): void {
    const Class = (window as unknown as Fields)[name] as Class & { prototype?: object };
    if (!Class?.prototype || hasOwn(Class.prototype, COPY)) return;
    function copyItself(this: never): object {
      return copy(this, Class);
    }
    defineOwn(Class.prototype, COPY, copyItself, false);
  }
  for (const shape of ['Point', 'Rect', 'Quad', 'Matrix']) {
    for (const name of [`DOM${shape}ReadOnly`, `DOM${shape}`]) {
      equip<Factories>(name, (source, Class) => Class[`from${shape}`](source));
    }
  }
  equip<typeof QuotaExceededError>('QuotaExceededError', copyQuotaError);
}
