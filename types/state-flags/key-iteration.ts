import { valueError } from '../../core/errors.js';
import { limitExceeded, MAX_DEPTH } from '../../core/limits.js';
import type { Walk } from '../../core/layer.js';
import type { Place } from '../../core/write/place.js';
import { defineOwn, hasOwn, type Fields } from '../../platform/objects.js';
import type { SymbolKeyOptions } from './symbol-keys.js';
import { identify } from './symbol-keys.js';
import { symbolKeys, type SymbolTable } from './symbol-table.js';

/** Holes that are written one by one cost text and time, though the array holds nothing. */
const MAX_HOLES = 16777216;

export function refuseVastHoles(array: ArrayLike<unknown>): void {
  if (array.length > MAX_HOLES && array.length - Object.values(array).length > MAX_HOLES) {
    throw valueError('LIMIT_EXCEEDED', 'The array has too many holes. Register arrayNonindexKeys.');
  }
}

/** A kind of key, named as in the observer's `endIterate…` events. */
export type Pass = 'Own' | 'In' | 'Symbols' | 'UnsetNumeric';

/** How the keys of one object are read. The observer reads each in its turn, instead of at once. */
export interface KeyReader {
  /** Gives the first value of the place for `source[key]`. */
  read(source: object, key: PropertyKey, holder: object, keyInCopy: string | number): unknown;
  /** Gives the value of a place that marks the end of a pass. */
  end?(pass: Pass): unknown;
}

const READ_AT_ONCE: KeyReader = {
  read(source, key, holder, keyInCopy) {
    const value = (source as Fields)[key];
    defineOwn(holder, keyInCopy, value);
    return value;
  },
};

/** The slow way through an object's keys: `iterateIn`, `iterateUnsetNumeric`, `iterateSymbols`. */
export class KeyIteration {
  /** Holes and inherited keys, for which `ownKeys` is false. */
  readonly borrowed = new Set<Place>();
  readonly symbols: SymbolTable;
  /** Is told when the state has been reset for the next value. */
  onReset: (() => void) | undefined;

  constructor(private readonly walk: Walk) {
    walk.join(symbolKeys);
    this.symbols = walk.stateOf(symbolKeys);
  }

  /** Writes an empty copy of `source`, and lists a place for each key. */
  expand(place: Place, source: object, reader: KeyReader = READ_AT_ONCE): void {
    const { walk } = this;
    const { state, maxDepth } = walk;
    const options = walk.options as SymbolKeyOptions;
    if (place.depth > maxDepth) throw limitExceeded(MAX_DEPTH, maxDepth);
    walk.deepest = Math.max(walk.deepest, place.depth);
    const { iterateIn } = state;
    const isArray = iterateIn ? iterateIn === 'array' : Array.isArray(source);
    const list = source as ArrayLike<unknown>;
    if (isArray || state.iterateUnsetNumeric) refuseVastHoles(list);
    // A second view on the same buffer may still change the first one's payload, to share the bytes.
    // A copy would miss that.
    const isKept = place.names && walk.engine.byName.get(state.type!)?.isOrdered;
    const copy = isKept ? source : isArray ? new Array(list.length ?? 0) : {};
    if (!isArray && state.addLength) defineOwn(copy, 'length', list.length);
    place.write(copy);

    let last = place;
    const add = (parent: Place, keyInCopy: string | number, value: unknown): Place => {
      last = last.append(parent.member(keyInCopy, value));
      // Also for the value of a symbol key, whose parent lies in the table.
      last.depth = place.depth + 1;
      return last;
    };
    const end = (pass: Pass): unknown => reader.end && add(place, '', reader.end(pass));

    for (const key in source) {
      const isOwn = hasOwn(source, key);
      if (!(isOwn || iterateIn) || (isArray && key === 'length')) continue;
      const child = add(place, key, reader.read(source, key, copy, key));
      if (!isOwn) this.borrowed.add(child);
    }
    end(iterateIn ? 'In' : 'Own');

    if (state.iterateSymbols || options.iterateSymbols) {
      for (const symbol of Object.getOwnPropertySymbols(source)) {
        const key =
          Object.prototype.propertyIsEnumerable.call(source, symbol) && identify(symbol, options);
        if (!key) continue;
        const entry = this.symbols.addEntry(place, { key });
        add(entry, 'value', reader.read(source, symbol, entry.value as object, 'value'));
      }
      end('Symbols');
    }

    if (state.iterateUnsetNumeric) {
      for (let index = 0; index < list.length; index++) {
        if (index in list) continue;
        this.borrowed.add(add(place, index, reader.read(source, index, copy, index)));
      }
      end('UnsetNumeric');
    }
  }
}
