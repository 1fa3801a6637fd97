import { jsdomInner } from '../../platform/jsdom.js';
import { domException } from './web-idl.js';

/** Either sign can be missing: the user agent is an option, and the internals may change. */
export function isJsdomWindow({ document, navigator }: typeof globalThis): boolean {
  if (!document) return false;
  return /\bjsdom\//.test(navigator?.userAgent) || jsdomInner(document) !== undefined;
}

/** Gives the memory of a jsdom Blob, which must not be changed. No public method reads it at once. */
export function jsdomBlobBytes(blob: unknown): Uint8Array | undefined {
  const inner = jsdomInner(blob);
  // Older releases use the second name.
  const bytes = inner?._bytes ?? inner?._buffer;
  return ArrayBuffer.isView(bytes) ? (bytes as Uint8Array) : undefined;
}

/**
 * The error for a jsdom whose internals are not where the known releases keep them.
 *
 * @param task What cannot be done, such as `'fill a FileList'`.
 * @param internal What was looked for on the inner object of `wrapper`.
 */
export function missingInternal(task: string, wrapper: unknown, internal: string): Error {
  const missing = jsdomInner(wrapper) ? internal : 'implForWrapper';
  return domException(
    'NotSupportedError',
    `typekeep cannot ${task} in this jsdom: its internal ${missing} was not found. ` +
      'Update typekeep, or use an unbundled jsdom of a version in docs/polyfills.md.',
  );
}
