import { hasOwn, isObject, isPlainObject, type Fields } from '../../platform/objects.js';
import { TypesonError } from '../errors.js';

/** A document taken apart. */
export interface Contents {
  data: unknown;
  /** The entries of `$types`, in two lists of one length. */
  paths: string[];
  names: unknown[];
  symbolKeys: Fields | undefined;
}

export function badDocument(message: string, path = ''): TypesonError {
  return new TypesonError('BAD_DOCUMENT', `${message} The document is damaged.`, { path });
}

/** Tells whether a value is a document with tables, rather than bare data. */
export function hasTables(document: unknown): document is Fields {
  return (
    isObject(document) &&
    !Array.isArray(document) &&
    (hasOwn(document, '$types') || hasOwn(document, '$symbolKeys'))
  );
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
  const paths = Object.keys(table);
  return {
    data: isWrapped ? document.$ : document,
    paths,
    names: paths.map((path) => table[path]),
    symbolKeys: symbolKeys as Fields | undefined,
  };
}
