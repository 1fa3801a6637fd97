// Checks the arguments of typeson's interface. JSON ignores an object in the place of a replacer, and
// typeson ignores unknown fields of `stateObj`. To ignore `{ errorStack: false }` in such a place
// would expose what the caller meant to hide.
import {
  badOption,
  checkSpelling,
  isCallback,
  isReplacer,
  OPTION_NAMES,
  optionsIn,
} from '../core/options.js';
import type { StateObject } from '../core/spec.js';
import { nameMeantBy } from '../platform/misspellings.js';
import { isObject, type Fields } from '../platform/objects.js';
import type { JsonReviver } from './json-arguments.js';
import type { TypesonOptions } from './options.js';

export type State = StateObject | null | undefined;

// The arguments that follow the value.
export type ParseExtras = [reviver?: JsonReviver, options?: TypesonOptions];
export type EncapsulateExtras = [stateObj?: State, options?: TypesonOptions];
export type ReviveExtras = [options?: TypesonOptions];

/** A state may well have fields of these names: one is a flag, and the others are common words. */
const FIELDS_OF_A_STATE = ['iterateSymbols', 'symbols', 'sync', 'fallback'];

/** @param signature The right form of the call. */
export function refuseOptionsIn(argument: unknown, signature: string, names = OPTION_NAMES): void {
  if (!isObject(argument) || Array.isArray(argument)) return;
  for (const key in argument) {
    const name = names.includes(key) ? key : nameMeantBy(key, names);
    if (!name) continue;
    throw badOption(`The option ${name} is in the wrong place. Pass options last: ${signature}.`);
  }
}

/** Drops the arguments that `map` adds, and refuses options that follow the last argument. */
function meant<Extras extends unknown[]>(
  value: unknown,
  extras: Extras,
  count: number,
  signature: string,
): Extras | [] {
  if (isCallback(value, extras[0], extras[1])) return [];
  for (let index = count; index < extras.length; index++) refuseOptionsIn(extras[index], signature);
  return extras;
}

export const PARSE = 'parse(text, null, options)';
const ENCAPSULATE = 'encapsulate(value, null, options)';

export function parseArguments(text: unknown, extras: ParseExtras): ParseExtras {
  return meant(text, extras, 2, PARSE);
}

export function encapsulateArguments(value: unknown, extras: EncapsulateExtras): EncapsulateExtras {
  return meant(value, extras, 2, ENCAPSULATE);
}

export function reviveArguments(document: unknown, extras: ReviveExtras): ReviveExtras {
  const [options] = meant(document, extras, 1, 'revive(document, options)');
  if (typeof options === 'function') throw badOption('A reviver works on text. Pass it to parse.');
  return [options];
}

export function checkState(stateObj: State): void {
  if (!stateObj) return;
  if (isReplacer(stateObj)) throw badOption('A replacer works on text. Pass it to stringify.');
  const names = OPTION_NAMES.filter((name) => !FIELDS_OF_A_STATE.includes(name));
  refuseOptionsIn(stateObj, ENCAPSULATE, names);
}

/** `register` takes only `fallback`. An option that the instance has anyway asks for nothing new. */
export function checkRegisterOptions(given: unknown, own: TypesonOptions | undefined): void {
  if (!isObject(given) || Array.isArray(given)) return;
  checkSpelling(given);
  for (const [name, option] of Object.entries(optionsIn(given))) {
    if (name === 'fallback' || option === (own as Fields | undefined)?.[name]) continue;
    throw badOption(
      `register takes only the option fallback. Pass ${name} to new Typeson(options).`,
    );
  }
}
