// How a document spells paths, and joins its data to its table. See docs/format.md.
import { damaged } from './typeson-error.js';
import { isPlainObject, type Fields } from './values.js';

/** An entry of the `$types` table: a path, and its type's name, or several from the innermost out. */
export type Entry = [path: string, names: unknown];

export function joinPath(path: string, key: string): string {
  // Few keys need it, and the test is far quicker than the replacements.
  const escaped = /[.~']/.test(key)
    ? key.replaceAll("''", "''''").replaceAll('~', '~0').replaceAll('.', '~1')
    : key;
  return (path && `${path}.`) + (escaped || "''");
}

function unescapeKey(part: string): string {
  return part === "''"
    ? ''
    : part.replaceAll('~1', '.').replaceAll('~0', '~').replaceAll("''''", "''");
}

export function splitPath(path: string): string[] {
  const parts = path ? path.split('.') : [];
  return /[~']/.test(path) ? parts.map(unescapeKey) : parts;
}

function hasReservedKey(data: unknown): data is Fields {
  return isPlainObject(data) && ('$types' in data || '$symbolKeys' in data);
}

export function toDocument(data: unknown, entries: Entry[]): unknown {
  const table = Object.fromEntries(entries);
  if (!hasReservedKey(data)) {
    if (!entries.length) return data;
    if (isPlainObject(data)) {
      data.$types = table;
      return data;
    }
  }
  // The data has no room for the table, so it goes into a wrapper.
  return { $: data, $types: { $: table } };
}

/** Takes the table off a document, which it changes. */
export function fromDocument(document: unknown): [data: unknown, table: Fields] {
  if (!hasReservedKey(document)) return [document, {}];
  // `true` is short for a wrapper's empty table.
  const $types = document.$types === true ? { $: {} } : document.$types;
  delete document.$types;
  if (!isPlainObject($types) || '$symbolKeys' in document) damaged('BAD_DOCUMENT', '');
  const isWrapper = '$' in document && isPlainObject($types.$) && Object.keys($types).length === 1;
  return isWrapper ? [document.$, $types.$ as Fields] : [document, $types];
}
