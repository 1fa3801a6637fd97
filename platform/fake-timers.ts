// Fake timers replace `Intl.DateTimeFormat` with a function that gives an object literal, whose
// methods forward to a real formatter.

import { hasOwn, isObject, isPlainObject, type Fields } from './objects.js';

/** The class that was judged last, and the verdict. Each call that writes asks, so this must be quick. */
let judged: unknown;
let isFake = false;

/** Tells whether formatters are now made as object literals. */
export function hasFakeIntl(): boolean {
  const Formatter = typeof Intl === 'undefined' ? undefined : Intl?.DateTimeFormat;
  if (Formatter !== judged) {
    judged = Formatter;
    isFake = !!Formatter?.prototype && !hasOwn(Formatter.prototype, 'resolvedOptions');
  }
  return isFake;
}

/** Tells whether a value is such a literal. */
export function isFakeDateTimeFormat(value: unknown): boolean {
  return (
    hasFakeIntl() &&
    isObject(value) &&
    hasOwn(value, 'formatRangeToParts') &&
    typeof (value as Fields).resolvedOptions === 'function' &&
    isPlainObject(value)
  );
}
