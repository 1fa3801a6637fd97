import { refuse } from './typeson-error.js';
import { isPlainObject, isString } from './values.js';

/** The options for writing. They mean the same as in the full import. */
export interface Options {
  /** `false` leaves out the stack of each error. Default: `true`. */
  errorStack?: boolean | undefined;
  /** The fields of errors to write beside name, message and cause: all, none, or those listed. */
  errorFields?: boolean | readonly string[] | undefined;
  /** `'omit'` leaves out what cannot be kept, such as a function. Default: `'throw'`. */
  onUnsupported?: 'throw' | 'omit' | undefined;
}

function isValidOption(name: string, value: unknown): boolean {
  if (name === 'onUnsupported') return value === 'throw' || value === 'omit';
  if (typeof value === 'boolean') return name === 'errorStack' || name === 'errorFields';
  return name === 'errorFields' && Array.isArray(value);
}

/**
 * Gives the options in the arguments that follow a value, and refuses all else, such as a replacer.
 *
 * @param defaults The options to start from. Reading has none, and takes none.
 */
export function optionsIn(rest: unknown[], defaults?: Options): Options {
  const options: Record<string, unknown> = { ...defaults };
  // `values.map(stringify)` and its like pass an index or a key, and then the whole collection.
  const isCallback = typeof rest[0] === 'number' || isString(rest[0]);
  for (const argument of isCallback ? rest.slice(2) : rest) {
    const given = isPlainObject(argument) ? argument : { argument: argument ?? undefined };
    for (const [name, value] of Object.entries(given)) {
      if (value === undefined) continue;
      if (!defaults || !isValidOption(name, value)) refuse('BAD_OPTION', `this ${name}`);
      options[name] = value;
    }
  }
  return options;
}
