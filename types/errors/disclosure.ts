// The options `errorStack` and `errorFields`, which say what of an error may leave the process.
import { TypesonError } from '../../core/errors.js';
import type { StateObject } from '../../core/spec.js';
import { optionsOf } from '../../core/state.js';

/** Firefox gives each error these. They say what the first line of its stack does. */
export const LOCATION_KEYS = ['fileName', 'lineNumber', 'columnNumber'];

/** Safari and Bun give these instead. Without `sourceURL`, a `line` is the program's own. */
const JSC_LOCATION_KEYS = ['sourceURL', 'line', 'column', 'originalLine', 'originalColumn'];

function isLocationKey(error: object, key: string): boolean {
  return LOCATION_KEYS.includes(key) || (JSC_LOCATION_KEYS.includes(key) && 'sourceURL' in error);
}

/** Tells whether the options of a call let a key of an error be written. */
export function mayWriteErrorKey(error: object, key: string, state: StateObject): boolean {
  const { errorStack = true, errorFields = true } = optionsOf(state) ?? {};
  if (
    errorStack !== !!errorStack ||
    !(errorFields === !!errorFields || Array.isArray(errorFields))
  ) {
    throw new TypesonError(
      'BAD_OPTION',
      'Set errorStack to a boolean, and errorFields to a boolean or a list.',
    );
  }
  if (key === 'stack') return errorStack;
  const enumerable = Object.getOwnPropertyDescriptor(error, key)?.enumerable;
  if (!enumerable && isLocationKey(error, key)) return errorStack;
  // The `errors` of an AggregateError is own and not enumerable. Any other is a field like the rest.
  const isStandard =
    key === 'errors' ? enumerable === false : ['name', 'message', 'cause'].includes(key);
  return isStandard || (Array.isArray(errorFields) ? errorFields.includes(key) : errorFields);
}

/**
 * Lists the keys that `errorFields` names and that are no own data of the error, such as a getter
 * of its class. They are written only on this request.
 */
export function requestedErrorKeys(error: object, state: StateObject): string[] {
  const errorFields = optionsOf(state)?.errorFields;
  if (!Array.isArray(errorFields)) return [];
  return errorFields.filter((key: string) => {
    if (typeof key !== 'string' || key === 'stack' || key in Object.prototype) return false;
    const own = Object.getOwnPropertyDescriptor(error, key);
    return own ? !own.enumerable && !!own.get : key in error;
  });
}
