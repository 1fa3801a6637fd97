import { toInteger } from '../support/web-idl.js';

export function toTimestamp(value: unknown): number {
  return toInteger(value, 'timestamp', Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
}

export function toDuration(value: unknown): number | null {
  return value == null ? null : toInteger(value, 'duration', 0, Number.MAX_SAFE_INTEGER);
}
