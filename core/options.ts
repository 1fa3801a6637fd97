import { TypesonError, valueError } from './errors.js';
import type { EncapsulateErrorHandler, EncapsulateObserver } from './events.js';
import type { StateObject } from './spec.js';

/** Options of a `Typeson`. Each method takes them too, for one call. */
export type TypesonOptions = {
  /** `false` writes a shared object once for each sight, and refuses cycles. Default: `true`. */
  cyclic?: boolean | undefined;
  /** `false` makes `stringify`, `parse`, `encapsulate` and `revive` act as their `Async` forms. */
  sync?: boolean | undefined;
  /** `true` refuses a result of the other kind than was asked for; `false` returns either. */
  throwOnBadSyncType?: boolean | undefined;
  /** Escape `<`, `>`, `&`, U+2028 and U+2029, so that the text is safe in a `<script>`. */
  htmlSafe?: boolean | undefined;
  /** Is told of each step of an encapsulation. */
  encapsulateObserver?: EncapsulateObserver | undefined;
  /** Decides what becomes of a property whose getter, test or replacer throws. */
  encapsulateError?: EncapsulateErrorHandler | undefined;
  /** Keep the enumerable symbol keys of plain objects, arrays and class instances. */
  iterateSymbols?: boolean | undefined;
  /** Names for local symbols that are used as keys. Writer and reader need the same. */
  symbols?: { [name: string]: symbol } | undefined;
  /** Refuse a symbol key that has no name, instead of leaving it out. */
  throwOnUnregisteredSymbol?: boolean | undefined;
  /** The deepest nesting. Default: 1,000,000. */
  maxDepth?: number | undefined;
  /** The most digits in a bigint. Default: 100,000. */
  maxBigIntDigits?: number | undefined;
  /** The most bytes that the resizable buffers of a document may reserve. Default: 1 GiB. */
  maxReservedBytes?: number | undefined;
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

const DEFAULT_LIMITS = {
  maxDepth: 1e6,
  maxBigIntDigits: 1e5,
  maxReservedBytes: 1073741824,
  maxLineLength: 268435456,
};

export type Limit = keyof typeof DEFAULT_LIMITS;

export function limitOf(options: TypesonOptions | undefined, name: Limit): number {
  const limit = options?.[name];
  if (limit == null) return DEFAULT_LIMITS[name];
  // NaN would switch the limit off without a word.
  if (typeof limit === 'number' && limit >= 0) return limit;
  throw new TypesonError('BAD_OPTION', `Set ${name} to a number, 0 or more.`);
}

export function limitExceeded(name: Limit, limit: number): Error {
  return valueError('LIMIT_EXCEEDED', `The value passes ${name} (${limit}). Raise that option.`);
}

// A registered symbol, because a type and the engine may come from different bundles.
const OPTIONS = /* @__PURE__ */ Symbol.for('typekeep.options');

/** Makes the state object of one call. `initial` is copied, so it can be used again. */
export function createState(options: TypesonOptions, initial?: StateObject | null): StateObject {
  const state: StateObject & { [OPTIONS]?: TypesonOptions } = initial ? { ...initial } : {};
  state[OPTIONS] = options;
  return state;
}

/** The options of the call that a spec runs in; `undefined` on typeson's engine. */
export function optionsOf(state: StateObject | undefined): TypesonOptions | undefined {
  return (state as { [OPTIONS]?: TypesonOptions } | undefined)?.[OPTIONS];
}

/** Throws if `amount` passes a limit of the call that a spec runs in. */
export function enforceLimit(state: StateObject | undefined, name: Limit, amount: number): void {
  const limit = limitOf(optionsOf(state), name);
  if (amount > limit) throw limitExceeded(name, limit);
}
