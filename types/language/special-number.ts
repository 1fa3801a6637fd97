import { defineBuiltin } from '../../core/define-type.js';
import type { Spec } from '../../core/spec.js';
import { check } from '../../core/payload.js';

/** Tells whether a payload spells a number that JSON lacks. */
export function isSpecialSpelling(payload: unknown): payload is string {
  return payload === 'NaN' || payload === 'Infinity' || payload === '-Infinity';
}

/** The spec of one number that JSON lacks. */
export function specialNumberSpec(number: number, payload: string | number): Spec {
  return defineBuiltin<number, unknown>({
    matches: ['number'],
    test: (value): value is number => Object.is(value, number),
    replace: () => payload,
    revive(given) {
      check(given === payload, JSON.stringify(payload));
      return number;
    },
  });
}
