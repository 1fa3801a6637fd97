import { optionsIn, type EngineOptions } from '../core/options.js';
import { isObject, isPlainObject } from '../platform/objects.js';
import type { TypeOptions } from '../types/shared/options.js';
import type { SymbolKeyOptions } from '../types/state-flags/symbol-keys.js';
import type { EncapsulateErrorHandler, EncapsulateObserver } from './events.js';

/** Options of a `Typeson`. Each method takes them too, for one call. */
export type TypesonOptions = EngineOptions &
  TypeOptions &
  SymbolKeyOptions & {
    /** `false` writes a shared object once for each occurrence, and refuses cycles. Default: `true`. */
    cyclic?: boolean | undefined;
    /** `false` makes `stringify`, `parse`, `encapsulate` and `revive` act as their `Async` forms. */
    sync?: boolean | undefined;
    /**
     * `true` makes a synchronous call throw if a type gives a promise, and an asynchronous call
     * throw if none does. `false` lets a synchronous call return a promise when it needs one.
     */
    throwOnBadSyncType?: boolean | undefined;
    /** Is told of each step of an encapsulation. */
    encapsulateObserver?: EncapsulateObserver | undefined;
    /** Decides what becomes of a property whose getter, test or replacer throws. */
    encapsulateError?: EncapsulateErrorHandler | undefined;
    /** The longest line of a stream. Default: 256 MiB. */
    maxLineLength?: number | undefined;
    /** For `register`: `true` gives the lowest priority, a number that position from the lowest. */
    fallback?: number | boolean | undefined;
    /** Makes `encapsulate` act as `specialTypeNames`. */
    returnTypeNames?: boolean | undefined;
    /** Makes `encapsulate` act as `rootTypeName`. */
    iterateNone?: boolean | undefined;
    /** Accepted for typeson's sake, and ignored. */
    stringification?: boolean | undefined;
    /** Accepted for typeson's sake, and ignored. */
    parse?: boolean | undefined;
  };

/** Copies options, with those that they inherit. Anything else in their place counts as none. */
export function copyOf(options: TypesonOptions | undefined): TypesonOptions {
  if (!isObject(options)) return {};
  return isPlainObject(options)
    ? { ...options }
    : { ...(options as object), ...optionsIn(options) };
}
