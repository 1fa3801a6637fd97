import { badPayload, valueError } from './errors.js';
import type { StateObject } from './spec.js';
import { getGlobal, isObject, isPlainObject, type Fields } from '../platform/objects.js';

/** Throws `BAD_PAYLOAD` unless a payload is as `expected` says, such as `'a list'`. */
export function check(condition: unknown, expected: string): asserts condition {
  if (!condition) throw badPayload(expected);
}

/** Gives a payload that is a plain object, and refuses any other. */
export function fieldsOf(payload: unknown, expected: string): Fields {
  check(isPlainObject(payload), expected);
  return payload as Fields;
}

/** Refuses objects where the platform will make a string: that of a sparse array can be huge. */
export function checkPrimitives(values: unknown[], expected: string): void {
  check(!values.some(isObject), expected);
}

/**
 * Refuses a part of a payload that the document has used before. Writers make such parts anew, and
 * one that was copied for each of many short references could fill the memory.
 */
export function checkUnshared(part: unknown, state: StateObject | undefined): void {
  if (!state) return;
  const used = ((state as { usedParts?: Set<unknown> }).usedParts ??= new Set());
  check(!used.has(part), 'a payload that shares nothing with another');
  used.add(part);
}

/** Tells whether a value is a whole number, 0 or more. */
export function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

/** Runs a platform constructor on a payload, and turns its refusal into `BAD_PAYLOAD`. */
export function construct<Value>(expected: string, make: () => Value): Value {
  try {
    return make();
  } catch (cause) {
    throw badPayload(expected, cause);
  }
}

/** Gives a global that a document needs. `name` is always the type's own, never the document's. */
export function requireGlobal<Value>(name: string, remedy = 'Load a polyfill for it.'): Value {
  const value = getGlobal<Value>(name);
  if (value) return value;
  throw valueError('MISSING_GLOBAL', `This runtime has no ${name}. ${remedy}`);
}
