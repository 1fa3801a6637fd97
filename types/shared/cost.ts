// Some values take far more to build than their text suggests. A cost counts bytes of memory or
// steps of 10 ns, whichever is more. Each type's weights were measured on Node 20 and 26.
import { enforceLimit, type Limit } from '../../core/limits.js';
import type { StateObject } from '../../core/spec.js';

const MAX_BUILD_COST: Limit = ['maxBuildCost', 1e8];

/** What each character of a value's text pays for. */
const PAID_BY_CHARACTER = 140;
/** About the length of a value's entry in the table. */
const ENTRY_LENGTH = 30;

interface CostState extends StateObject {
  cost?: number;
  unpaidCost?: number;
}

/**
 * Counts the cost of a value whose payload has at least `textLength` characters. A document is
 * refused when its costs pass the limit, and those that its text does not pay for pass a tenth
 * of it. So a large document may cost in proportion to its size. Both sums only grow, so writer
 * and reader agree in whatever order they meet the values.
 */
export function charge(state: CostState = {}, cost: number, textLength: number): void {
  const unpaid = Math.max(0, cost - (textLength + ENTRY_LENGTH) * PAID_BY_CHARACTER);
  state.cost = (state.cost ?? 0) + cost;
  state.unpaidCost = (state.unpaidCost ?? 0) + unpaid;
  enforceLimit(state, MAX_BUILD_COST, Math.min(state.cost, state.unpaidCost * 10));
}

/** The fields of an object that hold strings, as text no longer than their JSON. */
export function stringsOf(fields: object): string {
  let text = '';
  for (const [key, value] of Object.entries(fields)) {
    if (typeof value === 'string') text += `"${key}":"${value}",`;
  }
  return text;
}
