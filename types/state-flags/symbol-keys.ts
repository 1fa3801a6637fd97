import { hasOwn, isObject, type Fields } from '../../platform/objects.js';
import { valueError } from '../../core/errors.js';
import type { StateObject } from '../../core/spec.js';
import { optionsOf } from '../../core/state.js';

/** The options of a `Typeson` that are about symbol keys. */
export type SymbolKeyOptions = {
  /** Keep the enumerable symbol keys of plain objects, arrays and class instances. */
  iterateSymbols?: boolean | undefined;
  /** Names for local symbols that are used as keys. Writer and reader need the same. */
  symbols?: { [name: string]: symbol } | undefined;
  /** Refuse a symbol key that has no name, instead of leaving it out. */
  throwOnUnregisteredSymbol?: boolean | undefined;
};

/** How a document names a symbol that is a key. */
export type SymbolKeyIdentity = { for: string } | { wellKnown: string } | { registered: string };

/** Attributes that a document may give a symbol key. They are read, and never written. */
export type SymbolKeyDescriptor = {
  enumerable?: boolean;
  writable?: boolean;
  configurable?: boolean;
};

function nameIn(symbols: object, symbol: symbol): string | undefined {
  return Object.getOwnPropertyNames(symbols).find(
    (name) => Object.getOwnPropertyDescriptor(symbols, name)!.value === symbol,
  );
}

function symbolIn(symbols: object, name: unknown): symbol | undefined {
  if (typeof name !== 'string' || !hasOwn(symbols, name)) return undefined;
  const symbol: unknown = Object.getOwnPropertyDescriptor(symbols, name)!.value;
  return typeof symbol === 'symbol' ? symbol : undefined;
}

/** Gives `'iterator'` for `Symbol.iterator`. */
export function wellKnownName(symbol: symbol): string | undefined {
  return nameIn(Symbol, symbol);
}

/** Gives `Symbol.iterator` for `'iterator'`. */
export function wellKnownSymbol(name: unknown): symbol | undefined {
  return symbolIn(Symbol, name);
}

/** Tells whether an object has symbol keys, and the call is set to write them. */
export function writesSymbolKeys(object: object, state: StateObject): boolean {
  const isAsked = state.iterateSymbols || optionsOf(state)?.iterateSymbols;
  return Boolean(isAsked) && Object.getOwnPropertySymbols(object).length > 0;
}

export function identify(symbol: symbol, options: SymbolKeyOptions): SymbolKeyIdentity | undefined {
  const key = Symbol.keyFor(symbol);
  if (key !== undefined) return { for: key };
  const wellKnown = wellKnownName(symbol);
  if (wellKnown) return { wellKnown };
  const registered = nameIn(options.symbols ?? {}, symbol);
  if (registered !== undefined) return { registered };
  if (!options.throwOnUnregisteredSymbol) return undefined;
  throw valueError('UNSUPPORTED_VALUE', `Name the key ${String(symbol)} in the symbols option.`);
}

export function symbolFrom(identity: unknown, options: SymbolKeyOptions): symbol {
  const { for: key, wellKnown, registered } = (isObject(identity) ? identity : {}) as Fields;
  const symbol =
    typeof key === 'string'
      ? Symbol.for(key)
      : (wellKnownSymbol(wellKnown) ?? symbolIn(options.symbols ?? {}, registered));
  if (symbol) return symbol;
  const name = typeof registered === 'string' ? ` "${registered}"` : '';
  throw valueError('UNREGISTERED_TYPE', `Unregistered symbol${name}. See the symbols option.`);
}
