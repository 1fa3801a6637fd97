// JSON ignores an object in the place of a replacer, and typeson one that is no state. To ignore
// `{ errorStack: false }` in that way would expose what the caller meant to hide.
import { badOption, checkSpelling, isKey, OPTION_NAMES } from '../core/options.js';
import { nameMeantBy } from '../platform/misspellings.js';
import { isObject, type Fields } from '../platform/objects.js';
import type { TypesonOptions } from './options.js';

/** A state may well have fields of these names: one is a flag, and the others are common words. */
const FIELDS_OF_A_STATE = ['iterateSymbols', 'symbols', 'sync', 'fallback'];

/** @param signature The right form of the call. */
export function refuseOptionsIn(argument: unknown, signature: string): void {
  if (!isObject(argument) || Array.isArray(argument)) return;
  for (const key in argument) {
    if (OPTION_NAMES.includes(key) || nameMeantBy(key, OPTION_NAMES))
      throw misplaced(key, signature);
  }
}

export function refuseOptionsInState(stateObj: unknown): void {
  if (!isObject(stateObj)) return;
  const name = OPTION_NAMES.find((key) => key in stateObj && !FIELDS_OF_A_STATE.includes(key));
  if (name) throw misplaced(name, 'encapsulate(value, null, options)');
}

/** `register` takes only `fallback`. An option that the instance has anyway asks for nothing new. */
export function checkRegisterOptions(given: unknown, own: TypesonOptions | undefined): void {
  if (!isObject(given)) return;
  checkSpelling(given);
  for (const name of OPTION_NAMES) {
    const option = (given as Fields)[name];
    if (name === 'fallback' || option === undefined || option === (own as Fields)?.[name]) continue;
    throw badOption(
      `register takes only the option fallback. Pass ${name} to new Typeson(options).`,
    );
  }
}

/** @param second The argument after the value. If that is a key, `options` is a collection. */
export function checkOptionNames(options: TypesonOptions, second: unknown): void {
  if (!isKey(second)) checkSpelling(options);
}

function misplaced(name: string, signature: string): Error {
  return badOption(`The option ${name} is in the wrong place. Pass options last: ${signature}.`);
}
