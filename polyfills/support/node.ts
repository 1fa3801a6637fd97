// Node's modules are reached without an import, so that a browser can load the polyfills too.

import { getGlobal } from '../../platform/objects.js';

export interface Require {
  (name: string): unknown;
  resolve(name: string): string;
}

declare const require: Require | undefined;

interface NodeModules {
  buffer: {
    Blob: typeof Blob;
    File: unknown;
    Buffer: { from(buffer: ArrayBufferLike, offset: number, length: number): Uint8Array };
  };
  crypto: { webcrypto: { subtle: object; randomUUID(): string } };
  module: { createRequire(url: string): Require };
  'stream/web': Record<string, unknown>;
  util: { TextDecoder: typeof TextDecoder; TextEncoder: typeof TextEncoder };
}

export function nodeModule<Name extends keyof NodeModules>(
  name: Name,
): NodeModules[Name] | undefined {
  type Process = { getBuiltinModule?(name: Name): NodeModules[Name] };
  return getGlobal<Process>('process')?.getBuiltinModule?.(name);
}

/** Gives the `require` that finds this package's optional peers, in either module format. */
export function findRequire(): Require | undefined {
  // Bundlers leave a `require` without `resolve` in their output.
  if (typeof require === 'function' && typeof require.resolve === 'function') return require;
  return nodeModule('module')?.createRequire(import.meta.url);
}

/** Gives the same memory as a Buffer, where there is such a class. */
export function toBuffer(bytes: Uint8Array): Uint8Array {
  const Buffer = getGlobal<NodeModules['buffer']['Buffer']>('Buffer');
  return Buffer?.from(bytes.buffer, bytes.byteOffset, bytes.length) ?? bytes;
}

/** Node's comes first, since jsdom 20 has a `crypto` without this method. */
export function randomUUID(): string {
  return (nodeModule('crypto')?.webcrypto ?? crypto).randomUUID();
}

// Jest's jsdom environment hides the two text classes.

export function encodeText(text: string): Uint8Array {
  return new (nodeModule('util')?.TextEncoder ?? TextEncoder)().encode(text);
}

export function decodeText(bytes: Uint8Array, encoding?: string): string {
  return new (nodeModule('util')?.TextDecoder ?? TextDecoder)(encoding).decode(bytes);
}
