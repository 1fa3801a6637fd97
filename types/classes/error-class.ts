// What a registered subclass of Error holds beside its enumerable fields.
import type { StateObject } from '../../core/spec.js';
import { LOCATION_KEYS, mayWriteErrorKey, requestedErrorKeys } from '../errors/disclosure.js';
import { isDomException } from '../../platform/brands.js';
import { defineOwn, hasOwn, withoutOwnNames, type Fields } from '../../platform/objects.js';

/** In the payload, lists the keys that are not enumerable. */
const HIDDEN = '#hidden';

export function errorFieldsOf(error: Fields, state: StateObject): Fields {
  const mayLeave = (key: string): boolean => mayWriteErrorKey(error, key, state);
  const fields = { ...error };
  for (const key of Reflect.ownKeys(fields)) if (!mayLeave(String(key))) delete fields[key];
  const hidden = Object.getOwnPropertyNames(error).filter((key) => {
    if (hasOwn(fields, key) || LOCATION_KEYS.includes(key) || !mayLeave(key)) return false;
    // Hidden accessors and methods are the class's machinery, but for V8's stack.
    const { value, get } = Object.getOwnPropertyDescriptor(error, key) ?? {};
    return key === 'stack' || (!get && typeof value !== 'function');
  });
  // A DOMException's name and message are attributes, which only its constructor can set.
  if (isDomException(error))
    hidden.push(...['name', 'message'].filter((key) => !hasOwn(fields, key)));
  for (const key of hidden) defineOwn(fields, key, error[key]);
  for (const key of requestedErrorKeys(error, state)) {
    const value = hasOwn(fields, key) ? undefined : error[key];
    if (value === undefined || typeof value === 'function') continue;
    defineOwn(fields, key, value);
    hidden.push(key);
  }
  if (hidden.length > 0) fields[HIDDEN] = hidden;
  return fields;
}

/** Makes an error of a class, without own keys and without running its constructor. */
export function createError(constructor: new () => object, fields: Fields | undefined): Fields {
  const texts = [fields?.message, fields?.name].map((text) =>
    typeof text === 'string' ? text : '',
  );
  const error: Fields = isDomException(constructor.prototype)
    ? Reflect.construct(DOMException, texts, constructor)
    : Reflect.construct(Error, [], constructor);
  return withoutOwnNames(error);
}

export function fillError(error: Fields, { [HIDDEN]: hidden, ...fields }: Fields): void {
  // `Object.values` does not loop over a length that is merely claimed.
  const hiddenKeys = new Set(Array.isArray(hidden) ? Object.values(hidden) : []);
  for (const key of Object.keys(fields)) {
    defineOwn(error, key, fields[key], !hiddenKeys.has(key));
  }
}
