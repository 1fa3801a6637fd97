import { defineType } from '../../core/define-type.js';
import type { Spec } from '../../core/spec.js';
import { check } from './payload.js';

/** Tells whether a payload spells a number that JSON lacks. */
export function isSpecialSpelling(payload: unknown): payload is string {
  return payload === 'NaN' || payload === 'Infinity' || payload === '-Infinity';
}

function reviveAny(payload: unknown): number {
  check(isSpecialSpelling(payload), 'NaN or an infinity');
  return Number(payload);
}

/** The spec of one number that JSON lacks. */
export function specialNumberSpec(
  number: number,
  payload: string | number,
  formerName?: string,
): Spec {
  return defineType<number, unknown>({
    matches: ['number'],
    test: (value): value is number => Object.is(value, number),
    replace: () => payload,
    revive(given) {
      check(given === payload, JSON.stringify(payload));
      return number;
    },
    formerly: { SpecialNumber: { revive: reviveAny }, ...(formerName && { [formerName]: {} }) },
  });
}
