// Fake timers replace `Intl.DateTimeFormat` with a function that gives an object literal, whose
// methods forward to a real formatter.

import { getGlobal, hasOwn, isObject, isPlainObject, type Fields } from './objects.js';

/** Tells whether formatters are now made as object literals. */
export function hasFakeIntl(): boolean {
  const prototype = getGlobal<typeof Intl>('Intl')?.DateTimeFormat?.prototype;
  return !!prototype && !hasOwn(prototype, 'resolvedOptions');
}

/** Tells whether a value is such a literal. */
export function isFakeDateTimeFormat(value: unknown): boolean {
  return (
    isObject(value) &&
    hasOwn(value, 'formatRangeToParts') &&
    typeof (value as Fields).resolvedOptions === 'function' &&
    isPlainObject(value) &&
    hasFakeIntl()
  );
}
