// Runs on the polyfills in Node, and on the native classes in a browser.
import { clone } from '../../../dist/esm/clone/index.js';

/** Describes what `clone` makes of each host object. */
export function cloneHostObjects() {
  class Corner extends DOMPoint {
    labels = ['a'];
  }
  const image = new ImageData(Uint8ClampedArray.of(1, 2, 3, 4), 1);
  return [
    [new Corner(1, 2), ({ y, labels }) => [y, labels]],
    [new DOMRectReadOnly(1, 2, 3, 4), ({ right }) => right],
    [new DOMQuad({ x: 1 }), ({ p1 }) => p1.x],
    [new DOMMatrix([1, 2, 3, 4, 5, 6]), String],
    [image, ({ data }) => [data === image.data, ...data]],
    [new QuotaExceededError('m', { quota: 3 }), ({ message, quota }) => [message, quota]],
    [IDBKeyRange.only(1), ({ lower }) => lower],
  ].map(([source, read]) => {
    const copy = clone(source);
    return [copy === source ? 'shared' : 'copied', copy.constructor.name, read(copy)];
  });
}
