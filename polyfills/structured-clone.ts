import { findNative, type NativeClone } from '../clone/native.js';
import { createStructuredClone } from '../clone/shim-factory.js';
import { defineOwn, isObject } from '../platform/objects.js';
import { COPY, domException } from './support/web-idl.js';

interface Polyfilled {
  /** Gives `undefined` once the object is closed. */
  [COPY](): object | undefined;
  close?(): void;
}

function isPolyfilled(value: unknown): value is Polyfilled {
  return isObject(value) && COPY in value;
}

/** Tells whether the function gives back the global's own objects, jsdom's Blobs among them. */
function works({ structuredClone, Blob, Map }: typeof globalThis): boolean {
  try {
    const [map, blob] = structuredClone([new Map(), Blob && new Blob([])]);
    return map instanceof Map && (!Blob || blob instanceof Blob);
  } catch {
    return false;
  }
}

function copyForTransfer(entry: Polyfilled): object {
  const copy = entry.close && entry[COPY]();
  if (!copy) throw domException('DataCloneError', 'An entry is closed, or is not transferable.');
  return copy;
}

/** The shim leaves host objects to the native function. This one knows the polyfills' as well. */
function withPolyfills(native: NativeClone): NativeClone {
  return (value, options) => {
    if (isPolyfilled(value)) return value[COPY]();
    const entries: unknown[] = options?.transfer ?? [];
    const ours = entries.filter(isPolyfilled);
    if (ours.length === 0) return native(value, options);
    const copies = ours.map(copyForTransfer);
    const rest = entries.filter((entry) => !isPolyfilled(entry));
    // To move a list the shim passes it as the value too. Any other value is a trial, and throws.
    const moved = native(value === entries ? rest : value, {
      transfer: rest as never[],
    }) as unknown[];
    for (const entry of ours) entry.close!();
    return entries.map((entry) => (isPolyfilled(entry) ? copies : moved).shift());
  };
}

export function equipStructuredClone(global: typeof globalThis): void {
  if (works(global)) return;
  const native = findNative(global.structuredClone) ?? findNative(globalThis.structuredClone);
  defineOwn(
    global,
    'structuredClone',
    createStructuredClone(native && withPolyfills(native), global),
  );
}
