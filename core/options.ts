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
export const COMMON_OPTIONS = [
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

function checkChoice(name: string, choice: string | undefined, choices: string[]): void {
  if (choice == null || choices.includes(choice)) return;
  throw badOption(`Set ${name} to one of: ${choices.join(', ')}.`);
}

/** Refuses a misspelled choice, which would otherwise act as the default without a word. */
export function checkChoices(options: EngineOptions): void {
  checkChoice('onUnregistered', options.onUnregistered, ['json', 'fields', 'throw']);
  checkChoice('onUnsupported', options.onUnsupported, ['throw', 'omit']);
  checkChoice('onDanglingReference', options.onDanglingReference, ['throw', 'omit']);
}

/** Tells whether an argument is an index or a key, which `map` and its like pass after the value. */
export function isKey(argument: unknown): boolean {
  return typeof argument === 'number' || typeof argument === 'string';
}

/** Tells whether `JSON.stringify` would take an argument for a replacer. */
export function isReplacer(argument: unknown): boolean {
  return typeof argument === 'function' || Array.isArray(argument);
}

/**
 * Collects the options from the arguments that follow a value, wherever they stand: in
 * `(value, options)` as well as in `(value, null, 2, options)`. Gives `undefined` if there are none.
 */
export function optionsAmong(extras: unknown[]): Fields | undefined {
  let found: Fields | undefined;
  for (const [index, extra] of extras.entries()) {
    // After a key comes the collection that has it.
    if (!isObject(extra) || Array.isArray(extra) || (index === 1 && isKey(extras[0]))) continue;
    checkSpelling(extra);
    for (const name of OPTION_NAMES) {
      const option = (extra as Fields)[name];
      if (option !== undefined) (found ??= {})[name] = option;
    }
  }
  return found;
}

/** As {@link optionsAmong}, for a function that works on a tree, and so cannot do what concerns text. */
export function treeOptionsAmong(extras: unknown[]): Fields | undefined {
  const options = optionsAmong(extras);
  if (!isReplacer(extras[0]) && !options?.htmlSafe) return options;
  throw badOption(
    'Replacers, revivers and htmlSafe work on text. Pass them to stringify or parse.',
  );
}
