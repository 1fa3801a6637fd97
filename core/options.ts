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

function checkChoice(name: string, choice: string | undefined, choices: string[]): void {
  if (choice == null || choices.includes(choice)) return;
  throw new TypesonError('BAD_OPTION', `Set ${name} to one of: ${choices.join(', ')}.`);
}

/** Refuses a misspelled choice, which would otherwise act as the default without a word. */
export function checkChoices(options: EngineOptions): void {
  checkChoice('onUnregistered', options.onUnregistered, ['json', 'fields', 'throw']);
  checkChoice('onUnsupported', options.onUnsupported, ['throw', 'omit']);
  checkChoice('onDanglingReference', options.onDanglingReference, ['throw', 'omit']);
}
