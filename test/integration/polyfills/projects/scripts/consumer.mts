import {
  createObjectURL,
  DOMMatrix,
  installPolyfills,
  QuotaExceededError,
  SyncFile,
} from 'typekeep/polyfills';
import { revokeObjectURL } from 'typekeep/polyfills/createObjectURL.js';
import 'typekeep/polyfills/auto';

installPolyfills(globalThis, { canvas: false });
revokeObjectURL(createObjectURL(new SyncFile(['a'], 'a.txt')));

export const size: number = new SyncFile(['a'], 'a.txt').size + new DOMMatrix().rotate(5).m11;
export const error: Error = new QuotaExceededError('full', { quota: 1 });

// @ts-expect-error: only the matrix itself decides this.
new DOMMatrix().is2D = false;
