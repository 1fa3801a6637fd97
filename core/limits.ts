import { TypesonError, valueError } from './errors.js';
import type { EngineOptions } from './options.js';
import type { StateObject } from './spec.js';
import { optionsOf } from './state.js';

/** A bound that an option can change. Whoever enforces it declares it. */
export type Limit = readonly [option: string, byDefault: number];

export const MAX_DEPTH: Limit = ['maxDepth', 1e6];

/** Gives the bound that holds under some options. */
export function limitOf(options: object | undefined, [option, byDefault]: Limit): number {
  const bound = (options as Record<string, unknown> | undefined)?.[option] ?? byDefault;
  // NaN would switch the limit off without a word.
  if (typeof bound === 'number' && bound >= 0) return bound;
  throw new TypesonError('BAD_OPTION', `Set ${option} to a number, 0 or more.`);
}

/** As {@link limitOf}, for the one limit that every call asks for. A fixed key is quicker to look up. */
export function maxDepthOf(options: EngineOptions): number {
  return options.maxDepth === undefined ? MAX_DEPTH[1] : limitOf(options, MAX_DEPTH);
}

export function limitExceeded([option]: Limit, bound: number): Error {
  return valueError('LIMIT_EXCEEDED', `The value passes ${option} (${bound}). Raise that option.`);
}

/** Throws if one value's `amount` passes a limit of the call that a spec runs in. */
export function enforceLimit(state: StateObject | undefined, limit: Limit, amount: number): void {
  const bound = limitOf(optionsOf(state), limit);
  if (amount > bound) throw limitExceeded(limit, bound);
}

/** As {@link enforceLimit}, for a limit on the sum over the whole document. */
export function spend(state: StateObject | undefined, limit: Limit, amount: number): void {
  const totals = (state ?? {}) as Record<string, number | undefined>;
  const key = `${limit[0]}Spent`;
  const total = (totals[key] ?? 0) + amount;
  enforceLimit(state, limit, total);
  totals[key] = total;
}
