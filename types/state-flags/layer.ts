// The fields of `stateObj` that tell a spec about the value at hand, or that it sets to steer the walk.
import type { Layer, Walk } from '../../core/layer.js';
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

interface FlagsState {
  /** Most walks never need one. */
  keys?: KeyIteration;
  /** The flags of each asynchronous replacer, for when its payload comes. */
  flagsByPlace?: Map<Place, Fields>;
}

/** The walk's way through keys that are inherited, symbols or holes. */
export function keysOf(walk: Walk): KeyIteration {
  return (walk.stateOf(stateFlags).keys ??= new KeyIteration(walk));
}

function iteratesMore({ state, options }: Walk): unknown {
  return (
    state.iterateIn ||
    state.iterateUnsetNumeric ||
    state.addLength ||
    state.iterateSymbols ||
    (options as SymbolKeyOptions).iterateSymbols
  );
}

export const stateFlags: Layer<FlagsState> = {
  name: 'stateFlags',
  createState: () => ({}),
  hooks: {
    encode: (next) => (walk, place, value, replacedBy, original) => {
      // The root starts with the state that the caller gave.
      if (place.parent || replacedBy) {
        const { state } = walk;
        const { keys, flagsByPlace } = walk.stateOf(stateFlags);
        state.ownKeys = !keys?.borrowed.has(place);
        state.type = state.replaced = undefined;
        clearFlags(state);
        if (replacedBy) Object.assign(state, flagsByPlace?.get(place));
        keys?.onReset?.();
      }
      next(walk, place, value, replacedBy, original);
    },

    replace: (next) => (walk, place, type, value, isAsync) => {
      const { state } = walk;
      state.type = type.name;
      state.replaced = true;
      // The package's own asynchronous replacers set no flags.
      if (!isAsync || type.isShipped) return next(walk, place, type, value, isAsync);
      const flags: Fields = Object.create(null);
      for (const flag of ITERATION_FLAGS) flags[flag] = state[flag];
      (walk.stateOf(stateFlags).flagsByPlace ??= new Map()).set(place, flags);
      const payload: unknown = type.replaceAsync!(value, withOwnFlags(state, flags));
      Object.assign(state, flags);
      return payload;
    },

    enter: (next) => (walk, place, source, freshLevels) => {
      if (iteratesMore(walk)) keysOf(walk).expand(place, source);
      else next(walk, place, source, freshLevels);
    },
  },
};
