// The rules for a value that no type takes: its `toJSON`, its fields, or a refusal.
import { isRegularArray } from '../../platform/arrays.js';
import { isOrdinaryObject } from '../../platform/brands.js';
import {
  constructorNameOf,
  hasUserClass,
  isInstanceOf,
  hidesAllState,
  isMarkedCell,
  isReactiveState,
} from '../../platform/classes.js';
import { getGlobal, isObject, isPlainObject, type Fields } from '../../platform/objects.js';
import { valueError } from '../errors.js';
import type { EngineOptions } from '../options.js';
import type { ToJson } from '../layer.js';
import type { Type } from '../type.js';

/** @param what The value, as the start of a sentence: `'A function'`. */
export function cannotKeep(what: string): Error {
  return valueError(
    'UNSUPPORTED_VALUE',
    `${what} cannot be kept. List a type for it after the preset (see docs/types.md), or leave it out with onUnsupported: 'omit'.`,
  );
}

/** The refusal of an instance whose fields would not bring it back. */
export function needsClassType(instance: object, problem: string): Error {
  const name = constructorNameOf(instance);
  const remedy = `Register classType(${name}, write, read) for it.`;
  return valueError('UNSUPPORTED_VALUE', `The ${name} object ${problem}. ${remedy}`);
}

/** Marks a refusal that the caller has asked for, so that no layer leaves the value out instead. */
export type Refusal = Error & { wasAskedFor?: boolean };

/** The refusal under `onUnregistered: 'throw'`. */
export function wouldLoseClass(instance: object): Refusal {
  const error = needsClassType(instance, "would lose its class, and onUnregistered is 'throw'");
  return Object.assign(error, { wasAskedFor: true });
}

/** Refuses a value that a type for a class of the platform would take without its own class. */
export function refuseSubclass(value: unknown, { matches }: Type): void {
  if (!isObject(value) || !hasUserClass(value)) return;
  // A type may list a class that the runtime has written in JavaScript.
  if (!matches?.some((name) => isInstanceOf(value, getGlobal(name) ?? Object)))
    throw wouldLoseClass(value);
}

/** Gives the `toJSON` of a value, if the options let it stand for the value. */
export function toJsonOf(value: unknown, { onUnregistered }: EngineOptions): ToJson | undefined {
  if (!isObject(value) || onUnregistered === 'fields') return undefined;
  if (onUnregistered === 'throw' && !isPlainObject(value)) return undefined;
  const { toJSON } = value as Fields;
  return typeof toJSON === 'function' ? (toJSON as ToJson) : undefined;
}

/** Refuses an instance that would come out as `{}`, although it holds something. */
export function refuseHiddenState(instance: object, options: EngineOptions | undefined): void {
  if (options?.onUnregistered !== 'fields' && hidesAllState(instance)) {
    throw needsClassType(instance, 'hides its state, and would be written as {}');
  }
}

/**
 * For presets that take the fields of any instance, unless asked otherwise. Refuses a cell that
 * would come back hollow: taken for a real one by its library, and without its value.
 */
export function refuseMarkedCell(instance: object, options: EngineOptions): void {
  if (options.onUnregistered || !isMarkedCell(instance)) return;
  const problem = 'is reactive state. Write its .value, or register a type.';
  throw valueError('UNSUPPORTED_VALUE', `The ${constructorNameOf(instance)} object ${problem}`);
}

/** Refuses an instance of a user's class that the options do not let be written as its fields. */
export function checkInstance(value: unknown, options: EngineOptions): void {
  if (!isObject(value) || isPlainObject(value)) return;
  const isOrdinary = isOrdinaryObject(value);
  if (options.onUnregistered === 'throw' && (isOrdinary || hasUserClass(value)))
    throw wouldLoseClass(value);
  if (!isOrdinary) return;
  if (options.onUnregistered !== 'fields' && isReactiveState(value)) {
    const problem = 'is reactive state. Write its .value, give it a toJSON, or register a type.';
    throw valueError('UNSUPPORTED_VALUE', `The ${constructorNameOf(value)} object ${problem}`);
  }
  refuseHiddenState(value, options);
}

/** Refuses what JSON would change. Only `undefined` and `-0` are let through. */
export function checkUntyped(value: unknown, options: EngineOptions): void {
  checkInstance(value, options);
  if (Array.isArray(value)) {
    if (!isRegularArray(value)) throw cannotKeep('An array with holes or named keys');
  } else if (isObject(value)) {
    if (!isOrdinaryObject(value)) throw cannotKeep(`The ${constructorNameOf(value)} object`);
  } else if (value !== undefined && value !== 0) {
    throw cannotKeep(typeof value === 'number' ? `${value}` : `A ${typeof value}`);
  }
}
