import { nameMeantBy } from '../platform/misspellings.js';
import { isObject, type Fields } from '../platform/objects.js';
import { TypesonError } from './errors.js';

/** The options that the engine itself reads. */
export type EngineOptions = {
  /**
   * What becomes of an instance that no type takes. `'json'`, the default, writes what its `toJSON`
   * gives, or else its fields. `'fields'` always writes the fields, and `'throw'` refuses it.
   */
  onUnregistered?: 'json' | 'fields' | 'throw' | undefined;
  /** `'omit'` leaves out what cannot be kept, such as a function. Default: `'throw'`. */
  onUnsupported?: 'throw' | 'omit' | undefined;
  /** `'omit'` reads a document without its references that lead nowhere. Default: `'throw'`. */
  onDanglingReference?: 'throw' | 'omit' | undefined;
  /** Escape `<`, `>`, `&`, U+2028 and U+2029, so that the text is safe in a `<script>`. */
  htmlSafe?: boolean | undefined;
  /** The deepest nesting. Default: 1,000,000. */
  maxDepth?: number | undefined;
};

/** The options that every way to write and read knows, with those of the shipped types. */
const COMMON_OPTIONS = [
  'onUnregistered',
  'onUnsupported',
  'onDanglingReference',
  'htmlSafe',
  'errorStack',
  'errorFields',
  'maxDepth',
  'maxAttachments',
  'maxBigIntDigits',
  'maxBuildCost',
  'maxReservedBytes',
  'maxLineLength',
];

/** The options that need layers which a codec lacks. */
export const LAYER_OPTIONS = [
  'cyclic',
  'sync',
  'iterateSymbols',
  'encapsulateObserver',
  'encapsulateError',
  'returnTypeNames',
  'iterateNone',
  'fallback',
];

export const OPTION_NAMES = [
  ...COMMON_OPTIONS,
  ...LAYER_OPTIONS,
  // These only refine some of the above, and so ask nothing of a codec.
  'symbols',
  'throwOnUnregisteredSymbol',
  'throwOnBadSyncType',
];

export function badOption(message: string): TypesonError {
  return new TypesonError('BAD_OPTION', message);
}

/**
 * Refuses a misspelled option, which would otherwise be ignored without a word. Other unknown keys
 * pass: they may be a framework's, or the caller's own.
 */
export function checkSpelling(options: object, names: readonly string[] = OPTION_NAMES): void {
  for (const key in options) {
    const meant = nameMeantBy(key, names);
    if (meant) throw badOption(`There is no option ${key}. Did you mean ${meant}?`);
  }
}

const FOR_INSTANCES = ['json', 'fields', 'throw'];
const THROW_OR_OMIT = ['throw', 'omit'];

function checkChoice(name: string, choice: string | undefined, choices: string[]): void {
  if (choice == null || choices.includes(choice)) return;
  throw badOption(`Set ${name} to one of: ${choices.join(', ')}.`);
}

/** Refuses a misspelled choice, which would otherwise act as the default without a word. */
export function checkChoices(options: EngineOptions): void {
  checkChoice('onUnregistered', options.onUnregistered, FOR_INSTANCES);
  checkChoice('onUnsupported', options.onUnsupported, THROW_OR_OMIT);
  checkChoice('onDanglingReference', options.onDanglingReference, THROW_OR_OMIT);
}

/**
 * Tells whether a function was called as `map` or `forEach` calls it: with a value, its key, and
 * their collection. Those two are then no request, whatever they resemble.
 */
export function isCallback(value: unknown, key: unknown, collection: unknown): boolean {
  if (!isObject(collection)) return false;
  if (typeof key !== 'number' && typeof key !== 'string') {
    return (collection as Partial<Set<unknown>>).has?.(key) === true;
  }
  return Symbol.iterator in collection || Object.is((collection as Fields)[key], value);
}

/** Tells whether `JSON.stringify` would take an argument for a replacer. */
export function isReplacer(argument: unknown): boolean {
  return typeof argument === 'function' || Array.isArray(argument);
}

/** Reads the options that an object has, also those that it inherits, which a spread would miss. */
export function optionsIn(source: object): Fields {
  const found: Fields = {};
  for (const name of OPTION_NAMES) {
    const option = (source as Fields)[name];
    if (option !== undefined) found[name] = option;
  }
  return found;
}

/**
 * Collects the options from the arguments that follow a value, wherever they stand: in
 * `(value, options)` as well as in `(value, null, 2, options)`. Gives `undefined` if there are none.
 *
 * @param replacerAdvice If given, the function takes no replacer or reviver, and refuses one with this.
 */
export function optionsAmong(
  value: unknown,
  extras: unknown[],
  replacerAdvice?: string,
): Fields | undefined {
  if (extras.length === 0 || isCallback(value, extras[0], extras[1])) return undefined;
  if (replacerAdvice && isReplacer(extras[0])) throw badOption(replacerAdvice);
  const found: Fields = {};
  for (const extra of extras) {
    if (!isObject(extra) || Array.isArray(extra)) continue;
    checkSpelling(extra);
    Object.assign(found, optionsIn(extra));
  }
  return Object.keys(found).length > 0 ? found : undefined;
}

const NOT_FOR_TREES =
  'Replacers, revivers and htmlSafe work on text. Pass them to stringify or parse.';

/** As {@link optionsAmong}, for a function that works on a tree, and so cannot do what concerns text. */
export function treeOptionsAmong(value: unknown, extras: unknown[]): Fields | undefined {
  const options = optionsAmong(value, extras, NOT_FOR_TREES);
  if (options?.htmlSafe) throw badOption(NOT_FOR_TREES);
  return options;
}
