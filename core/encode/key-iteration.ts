import { defineOwn, hasOwn, type Fields } from '../../platform/objects.js';
import type { TypesonOptions } from '../options.js';
import type { StateObject } from '../spec.js';
import { identify } from '../../compat/symbol-keys.js';
import { refuseVastHoles } from './copy.js';
import { Place, rootPlace, SymbolList } from './place.js';

/** A kind of key, named as in the observer's `endIterate…` events. */
export type Pass = 'Own' | 'In' | 'Symbols' | 'UnsetNumeric';

/** Lets a walker take part in the iteration of one object. */
export interface IterationHooks {
  /** Gives the first value of the place for `source[key]`. */
  read(source: object, key: PropertyKey, holder: object, slot: string | number): unknown;
  /** Gives the value of a place that marks the end of a pass. */
  end?(pass: Pass): unknown;
}

const READ_AT_ONCE: IterationHooks = {
  read(source, key, holder, slot) {
    const value = (source as Fields)[key];
    defineOwn(holder, slot, value);
    return value;
  },
};

/** The slow way through an object's keys: `iterateIn`, `iterateUnsetNumeric`, `iterateSymbols`. */
export class KeyIteration {
  /** Holes and inherited keys, for which `ownKeys` is false. */
  readonly borrowed = new Set<Place>();
  /** For each object with symbol keys, the place of its list in `$symbolKeys`. */
  readonly symbolLists = new Map<Place, Place>();
  readonly #symbolRoot = new Place(rootPlace({}), '$symbolKeys', {}, 0, false);

  constructor(private readonly call: { state: StateObject; options: TypesonOptions }) {}

  /** Writes an empty copy of `source`, and lists a place for each key. */
  expand(place: Place, source: object, hooks: IterationHooks = READ_AT_ONCE): void {
    const { state, options } = this.call;
    const { iterateIn } = state;
    const isArray = iterateIn ? iterateIn === 'array' : Array.isArray(source);
    const list = source as ArrayLike<unknown>;
    if (isArray || state.iterateUnsetNumeric) refuseVastHoles(list);
    const copy = isArray ? new Array(list.length ?? 0) : {};
    if (!isArray && state.addLength) defineOwn(copy, 'length', list.length);
    place.write(copy);

    let last = place;
    const add = (parent: Place, slot: string | number, value: unknown): Place =>
      (last = last.insert(parent, slot, value, place.depth + 1));
    const end = (pass: Pass): unknown => hooks.end && add(place, '', hooks.end(pass));

    for (const key in source) {
      const isOwn = hasOwn(source, key);
      if (!(isOwn || iterateIn) || (isArray && key === 'length')) continue;
      const child = add(place, key, hooks.read(source, key, copy, key));
      if (!isOwn) this.borrowed.add(child);
    }
    end(iterateIn ? 'In' : 'Own');

    if (state.iterateSymbols || options.iterateSymbols) {
      for (const symbol of Object.getOwnPropertySymbols(source)) {
        const key =
          Object.prototype.propertyIsEnumerable.call(source, symbol) && identify(symbol, options);
        if (!key) continue;
        const entry = this.#addSymbolEntry(place, { key });
        add(entry, 'value', hooks.read(source, symbol, entry.value as object, 'value'));
      }
      end('Symbols');
    }

    if (state.iterateUnsetNumeric) {
      for (let index = 0; index < list.length; index++) {
        if (index in list) continue;
        this.borrowed.add(add(place, index, hooks.read(source, index, copy, index)));
      }
      end('UnsetNumeric');
    }
  }

  #addSymbolEntry(owner: Place, entry: object): Place {
    let list = this.symbolLists.get(owner);
    if (!list) this.symbolLists.set(owner, (list = new SymbolList(this.#symbolRoot, owner)));
    return new Place(list, (list.value as object[]).push(entry) - 1, entry, 0, false);
  }
}
