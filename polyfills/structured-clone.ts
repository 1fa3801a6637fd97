import { findNative } from '../clone/shim/native.js';
import { createStructuredClone } from '../clone/shim/factory.js';
import { defineOwn } from '../platform/objects.js';

/** Tells whether the function gives back the global's own objects, jsdom's Blobs among them. */
function works({ structuredClone, Blob, Map }: typeof globalThis): boolean {
  try {
    const [map, blob] = structuredClone([new Map(), Blob && new Blob([])]);
    return map instanceof Map && (!Blob || blob instanceof Blob);
  } catch {
    return false;
  }
}

export function equipStructuredClone(global: typeof globalThis): void {
  if (works(global)) return;
  const native = findNative(global.structuredClone) ?? findNative(globalThis.structuredClone);
  defineOwn(global, 'structuredClone', createStructuredClone(native, global));
}
