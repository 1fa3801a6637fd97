// Some values take far more to build than their text suggests. A cost counts bytes of memory or
// steps of 10 ns, whichever is more. bench/build-costs.js measures what each type's weights are from.
import { enforceLimit, limitOf, type Limit } from '../../core/limits.js';
import type { StateObject } from '../../core/spec.js';
import { optionsOf } from '../../core/state.js';

/** One second, or 100 MB. */
const MAX_BUILD_COST: Limit = ['maxBuildCost', 100_000_000];

/** A longer document gets a larger budget: this much for each character. */
const PAID_BY_CHARACTER = 140;
/** About the length of a value's entry in the table. */
const ENTRY_LENGTH = 30;
/** A document over the limit still opens while its unpaid costs stay under this share of it. */
const UNPAID_SHARE = 1 / 10;

interface CostState extends StateObject {
  cost?: number;
  unpaidCost?: number;
}

/** The `maxBuildCost` of the call that a spec runs in. */
export function maxBuildCostOf(state: StateObject): number {
  return limitOf(optionsOf(state), MAX_BUILD_COST);
}

/**
 * Counts the cost of a value whose payload has at least `textLength` characters. The text pays for
 * part or all of that cost, so a large document may cost in proportion to its size. Both sums only
 * grow, so writer and reader agree in whatever order they meet the values.
 */
export function charge(state: CostState = {}, cost: number, textLength: number): void {
  const unpaid = Math.max(0, cost - (textLength + ENTRY_LENGTH) * PAID_BY_CHARACTER);
  state.cost = (state.cost ?? 0) + cost;
  state.unpaidCost = (state.unpaidCost ?? 0) + unpaid;
  enforceLimit(state, MAX_BUILD_COST, Math.min(state.cost, state.unpaidCost / UNPAID_SHARE));
}

/** The fields of an object that hold strings, as text no longer than their JSON. */
export function stringsOf(fields: object): string {
  let text = '';
  for (const [key, value] of Object.entries(fields)) {
    if (typeof value === 'string') text += `"${key}":"${value}",`;
  }
  return text;
}
