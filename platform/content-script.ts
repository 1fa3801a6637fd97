// Firefox runs an extension's content script apart from the page. The page's functions may not
// touch the script's objects, and the script sees the page's objects through "Xray" wrappers, which
// hide functions and the `next` of iterators. All of this also works in any other runtime.

import { getGlobal } from './objects.js';

type Entry = [key: unknown, value: unknown];

/** Tells whether this is a content script, and an object is not its own. */
export function isPageObject(value: object): boolean {
  return !(value instanceof Object) && 'XPCNativeWrapper' in globalThis;
}

/**
 * Gives the Xray of an object that came through `wrappedJSObject`, and any other value as it is.
 * The methods of an Xray, unlike the page's, work on the script's objects.
 */
export function withXray<Value>(value: Value): Value {
  return getGlobal<(value: Value) => Value>('XPCNativeWrapper')?.(value) ?? value;
}

/** Lists the entries of a real Map or Set by our own methods alone. Throws for any other value. */
export function entriesOf(collection: object, Builtin: MapConstructor | SetConstructor): Entry[] {
  const { prototype } = Builtin as MapConstructor;
  const iterator = prototype.entries.call(collection);
  const { next } = new (Builtin as MapConstructor)().entries();
  const entries: Entry[] = [];
  for (
    let entry: Entry & { wrappedJSObject: Entry };
    (entry = next.call(iterator).value as never);
  ) {
    // A function that the Xray hides must not pass for `undefined`.
    entries.push([0, 1].map((at) => (at in entry ? entry : entry.wrappedJSObject)[at]) as Entry);
  }
  return entries;
}

/** Gives a buffer's bytes in a view of our own. A view on the page's buffer would be the page's. */
export function ownBytesOf(buffer: ArrayBuffer): Uint8Array {
  const view = new Uint8Array(buffer);
  return isPageObject(buffer) ? new Uint8Array(view) : view;
}

/** Gives pixels that the page's canvases and images can read: in a content script, a copy. */
export function forPage<Pixels extends ImageDataArray>(pixels: Pixels): Pixels {
  const cloneInto = getGlobal<(value: unknown, scope: object) => Pixels>('cloneInto');
  return cloneInto && 'XPCNativeWrapper' in globalThis ? cloneInto(pixels.slice(), window) : pixels;
}
