import type { StateObject } from '../../core/spec.js';
import { defineOwn, hasOwn, isPlainObject, type Fields } from '../../platform/objects.js';
import { LOCATION_KEYS, mayWriteErrorKey, requestedErrorKeys } from './disclosure.js';
import { check, checkUnshared, fieldsOf } from '../../core/payload.js';

/** The structured clone algorithm keeps these, enumerable or not. */
const CLONED_KEYS = ['name', 'message', 'cause', 'stack'];

/** The keys of typeson's payload. */
const STANDARD_KEYS = [...CLONED_KEYS, ...LOCATION_KEYS, 'errors'];

const EXPECTED_ERROR = 'the fields of an error';

/**
 * Writes the standard keys that have a value, and two fields that typeson ignores: `fields` for
 * own enumerable keys, with `null` for a standard one, and `hidden` for the other own keys.
 */
export function writeError(error: Error, keepsFields: boolean, state: StateObject): Fields {
  const source = error as unknown as Fields;
  const payload: Fields = {};
  const isEnumerable = (key: string): boolean =>
    Object.prototype.propertyIsEnumerable.call(error, key);
  for (const key of STANDARD_KEYS) {
    if (!mayWriteErrorKey(error, key, state)) continue;
    const isExtra = isEnumerable(key) && !CLONED_KEYS.includes(key);
    const value = isExtra && !keepsFields ? undefined : source[key];
    if (value !== undefined) payload[key] = value;
  }
  for (const key of Object.getOwnPropertyNames(error)) {
    if (!mayWriteErrorKey(error, key, state)) continue;
    const isStandard = STANDARD_KEYS.includes(key);
    const isWritten = isStandard && hasOwn(payload, key);
    if (keepsFields && isEnumerable(key)) {
      const value = isWritten ? null : isStandard ? undefined : source[key];
      // As a method of `fields`, it would be called, and its result taken for them.
      if (key !== 'toJSON' || typeof value !== 'function')
        defineOwn((payload.fields ??= {}), key, value);
    } else if (key === 'cause' ? !isWritten : key === 'message' && payload.message === '') {
      // A reader takes these values for "absent".
      defineOwn((payload.hidden ??= {}), key, payload[key]);
    } else if (keepsFields && !isStandard) {
      // Hidden accessors and methods are the class's machinery, not data.
      const { value, get } = Object.getOwnPropertyDescriptor(error, key)!;
      if (!get && typeof value !== 'function') defineOwn((payload.hidden ??= {}), key, value);
    }
  }
  for (const key of keepsFields ? requestedErrorKeys(error, state) : []) {
    const value = STANDARD_KEYS.includes(key) ? undefined : source[key];
    if (value !== undefined && typeof value !== 'function')
      defineOwn((payload.hidden ??= {}), key, value);
  }
  // A reader knows the payload of an error by one of these two.
  if (payload.name === undefined) payload.message ??= '';
  return payload;
}

/** Older releases wrote the message alone. */
export function errorFieldsOf(payload: unknown): Fields {
  if (typeof payload === 'string') return { message: payload };
  const fields = fieldsOf(payload, EXPECTED_ERROR);
  check(hasOwn(fields, 'message') || hasOwn(fields, 'name'), EXPECTED_ERROR);
  return fields;
}

/** Gives an error without own keys those of a payload. */
export function fillError(error: Error, given: unknown, state?: StateObject): void {
  const payload = errorFieldsOf(given);
  const { fields = {}, hidden = {} } = payload as Record<string, Fields | undefined>;
  check(isPlainObject(fields) && isPlainObject(hidden), EXPECTED_ERROR);
  for (const table of [payload.fields, payload.hidden]) if (table) checkUnshared(table, state);
  // typeson writes every standard key, as undefined where the error had none.
  const isWritten = (key: string): boolean =>
    STANDARD_KEYS.includes(key) && payload[key] !== undefined;
  for (const key of STANDARD_KEYS) {
    const isInherited = (key === 'name' || key === 'message') && payload[key] === error[key];
    if (isWritten(key) && !isInherited && !hasOwn(fields, key))
      defineOwn(error, key, payload[key], false);
  }
  for (const key of Object.keys(hidden)) defineOwn(error, key, hidden[key], false);
  for (const key of Object.keys(fields))
    defineOwn(error, key, (isWritten(key) && fields[key] === null ? payload : fields)[key]);
}
