// Takes a parsed document apart into its data and its tables.
import { hasOwn, isPlainObject, type Fields } from '../../platform/objects.js';
import { TypesonError } from '../errors.js';
import { hasReservedKey } from '../format.js';

export interface Contents {
  data: unknown;
  table?: Fields;
  symbolKeys?: unknown;
}

export function badDocument(message: string, path = ''): TypesonError {
  return new TypesonError('BAD_DOCUMENT', `${message} The document is damaged.`, { path });
}

/** Tells whether a value is a document with tables, rather than bare data. */
export function hasTables(document: unknown): document is Fields {
  return !Array.isArray(document) && hasReservedKey(document);
}

/** Takes the tables off a document, which it changes. */
export function splitEnvelope(document: Fields): Contents {
  const { $types = {}, $symbolKeys: symbolKeys } = document;
  if ($types === true ? !hasOwn(document, '$') : !isPlainObject($types)) {
    throw badDocument('$types must be an object of type names by path.');
  }
  const wrappedTable = $types === true ? {} : ($types as Fields).$;
  // In this order each is the last key, which V8 removes without slowing the object down.
  if (symbolKeys) delete document.$symbolKeys;
  delete document.$types;
  if (!isPlainObject(wrappedTable)) return { data: document, table: $types as Fields, symbolKeys };
  if (Object.keys($types as Fields).length > 1) {
    throw badDocument('$types has entries beside its table.');
  }
  // Where the data is `undefined` there is no `$`, but then nothing else either.
  if (!hasOwn(document, '$') && Object.keys(document).length > 0) {
    throw badDocument('The data is not under "$", where $types has it.');
  }
  return { data: document.$, table: wrappedTable as Fields, symbolKeys };
}
