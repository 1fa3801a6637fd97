import { enforceLimit, type Limit } from '../../core/limits.js';
import type { StateObject } from '../../core/spec.js';
import { check } from '../../core/payload.js';

const MAX_DIGITS: Limit = ['maxBigIntDigits', 100_000];

/** Converting between a bigint and its digits takes more than linear time, hence the limit. */
function limitDigits(text: string, state: StateObject): string {
  enforceLimit(state, MAX_DIGITS, text.length - (text[0] === '-' ? 1 : 0));
  return text;
}

export function writeBigInt(value: bigint, state: StateObject): string {
  return limitDigits(BigInt.prototype.toString.call(value), state);
}

export function readBigInt(payload: unknown, state: StateObject): bigint {
  // `BigInt` alone would take blanks for 0, and other bases.
  check(typeof payload === 'string' && /^-?\d+$/.test(payload), 'decimal digits');
  return BigInt(limitDigits(payload, state));
}
