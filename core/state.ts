import type { TypesonOptions } from './options.js';
import type { StateObject } from './spec.js';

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
