// The fields of `stateObj` that tell a spec about the value at hand, or that it sets to steer the walk.
import type { Layer, Walk } from '../../core/seams.js';
import { override } from '../../core/write/override.js';
import type { StateObject } from '../../core/spec.js';
import type { Place } from '../../core/write/place.js';
import { ITERATION_FLAGS } from '../../platform/interop.js';
import type { Fields } from '../../platform/objects.js';
import type { SymbolKeyOptions } from './symbol-keys.js';
import { KeyIteration } from './key-iteration.js';

function clearFlags(state: StateObject): void {
  state.iterateIn = state.iterateUnsetNumeric = state.iterateSymbols = state.addLength = undefined;
}

/**
 * An `Async` replacer may set a flag at any time, while the walk has gone on to other values. So it
 * gets a view of the state in which the flags are its own.
 */
function withOwnFlags(state: StateObject, flags: Fields): StateObject {
  const homeOf = (key: PropertyKey): Fields => (key in flags ? flags : (state as Fields));
  return new Proxy(state, {
    get: (_, key) => homeOf(key)[key],
    set: (_, key, value) => Reflect.set(homeOf(key), key, value),
  });
}

/** Gives a function for the walk's iteration of keys, which most walks never need to make. */
export function honourStateFlags(walk: Walk): () => KeyIteration {
  const { state, encode, replace, enter } = walk;
  const { iterateSymbols } = walk.options as SymbolKeyOptions;
  let keys: KeyIteration | undefined;
  let flagsByPlace: Map<Place, Fields> | undefined;
  const keysOf = (): KeyIteration => (keys ??= new KeyIteration(walk));

  override(walk, {
    encode: (place, value, replacedBy, original) => {
      // The root starts with the state that the caller gave.
      if (place.parent || replacedBy) {
        state.ownKeys = !keys?.borrowed.has(place);
        state.type = state.replaced = undefined;
        clearFlags(state);
        if (replacedBy) Object.assign(state, flagsByPlace?.get(place));
        keys?.onReset?.();
      }
      encode(place, value, replacedBy, original);
    },

    replace: (place, type, value, isAsync) => {
      state.type = type.name;
      state.replaced = true;
      if (!isAsync || type.isPlatformClass) return replace(place, type, value, isAsync);
      const flags: Fields = Object.create(null);
      for (const flag of ITERATION_FLAGS) flags[flag] = state[flag];
      (flagsByPlace ??= new Map()).set(place, flags);
      const payload: unknown = type.replaceAsync!(value, withOwnFlags(state, flags));
      Object.assign(state, flags);
      return payload;
    },

    enter: (place, source, freshLevels) => {
      const iteratesMore =
        state.iterateIn ||
        state.iterateUnsetNumeric ||
        state.addLength ||
        state.iterateSymbols ||
        iterateSymbols;
      if (iteratesMore) keysOf().expand(place, source);
      else enter(place, source, freshLevels);
    },
  });

  return keysOf;
}

/** For a shipped type that sets flags: it brings them along to a codec. */
export const stateFlags: Layer & { isForCodecs: true } = {
  isForCodecs: true,
  write(walk) {
    const { state, check, layOut } = walk;
    honourStateFlags(walk);
    override(walk, {
      check: (value) => {
        if (!state.iterateUnsetNumeric) check(value);
      },
      layOut: () => {
        clearFlags(state);
        return layOut();
      },
    });
  },
};
