import { hasOwn, isPlainObject, type Fields } from '../../platform/objects.js';
import { TypesonError } from '../errors.js';
import { hasReservedKey } from '../format.js';
import { ObjectTable } from './object-table.js';
import type { TextTable } from './text-table.js';

/** A document taken apart. */
export interface Contents {
  data: unknown;
  table: ObjectTable | TextTable;
  symbolKeys: Fields | undefined;
}

export function badDocument(message: string, path = ''): TypesonError {
  return new TypesonError('BAD_DOCUMENT', `${message} The document is damaged.`, { path });
}

/** Tells whether a value is a document with tables, rather than bare data. */
export function hasTables(document: unknown): document is Fields {
  return !Array.isArray(document) && hasReservedKey(document);
}

/** Takes the tables off a document, which it changes. */
export function open(document: Fields): Contents {
  const { $types = {}, $symbolKeys: symbolKeys } = document;
  if (!(symbolKeys === undefined || isPlainObject(symbolKeys))) {
    throw badDocument('$symbolKeys is no table.');
  }
  if ($types === true ? !hasOwn(document, '$') : !isPlainObject($types)) {
    throw badDocument('$types is no table.');
  }
  const wrappedTable = $types === true ? {} : ($types as Fields).$;
  const isWrapped = isPlainObject(wrappedTable);
  if (isWrapped && Object.keys($types as Fields).length > 1) {
    throw badDocument('$types has entries beside its table.');
  }
  const table = (isWrapped ? wrappedTable : $types) as Fields;
  // In this order each is the last key, which V8 removes without slowing the object down.
  if (symbolKeys) delete document.$symbolKeys;
  delete document.$types;
  // A replacer that drops the root leaves no `$`, but then nothing else either.
  if (isWrapped && !hasOwn(document, '$') && Object.keys(document).length > 0) {
    throw badDocument('The data is not under "$", where $types has it.');
  }
  return {
    data: isWrapped ? document.$ : document,
    table: new ObjectTable(table),
    symbolKeys: symbolKeys as Fields | undefined,
  };
}
