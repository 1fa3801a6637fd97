import type { EngineOptions } from './options.js';
import type { StateObject } from './spec.js';

// A registered symbol, because a type and the engine may come from different bundles.
const OPTIONS = /* @__PURE__ */ Symbol.for('typekeep.options');

/** Types and layers have options of their own, which the engine only passes on. */
type AnyOptions = EngineOptions & Record<string, unknown>;

/** Makes the object that the specs of one call get as their second argument. */
export function createState(options: EngineOptions): StateObject {
  const state: Record<symbol, EngineOptions> = {};
  state[OPTIONS] = options;
  return state;
}

/** The options of the call that a spec runs in; `undefined` if the spec runs outside this engine. */
export function optionsOf(state: StateObject | undefined): AnyOptions | undefined {
  return (state as { [OPTIONS]?: AnyOptions } | undefined)?.[OPTIONS];
}
