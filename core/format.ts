// The reserved keys and type names of a document. docs/format.md describes them.
import { hasOwn, isObject } from '../platform/objects.js';

/** The type name of a reference. `#n` refers to the target's payload under its `n` outermost types. */
export const REFERENCE = '#';

/** The root of a deep graph: a list of shallow segments, of which the first is the value. */
export const SEGMENTS = '#segments';

/** Readers limit references to strings that are longer than this, so writers repeat such strings. */
export const SHORT_STRING = 256;

/** The value of an entry in `$types`: one name, or several with the innermost first. */
export type TypeNames = string | string[];

/** Tells whether data has a key that a reader would take for the document's own. */
export function hasReservedKey(data: unknown): boolean {
  return isObject(data) && (hasOwn(data, '$types') || hasOwn(data, '$symbolKeys'));
}
