import { jsdomInner } from '../../platform/jsdom.js';

export function isJsdomObject(value: unknown): boolean {
  return jsdomInner(value) !== undefined;
}

/** Gives the memory of a jsdom Blob, which must not be changed. No public method reads it at once. */
export function jsdomBlobBytes(blob: unknown): Uint8Array | undefined {
  const inner = jsdomInner(blob);
  // Older releases use the second name.
  const bytes = inner?._bytes ?? inner?._buffer;
  return ArrayBuffer.isView(bytes) ? (bytes as Uint8Array) : undefined;
}
