import { hasOwn, isPlainObject, type Fields } from '../../platform/objects.js';
import { TypesonError } from '../errors.js';
import { hasReservedKey } from '../format.js';
import { ObjectTable } from './table.js';
import { TextTable } from './text-table.js';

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

const TABLE_START = ',"$types":{';

/** In less, `JSON.parse` is quicker. */
const SHORTEST_TEXT = 512;

/** The data is copied to parse it apart, which a table must be long enough to pay for. */
const MOST_DATA_FOR_A_TABLE_CHARACTER = 50;

/**
 * Takes apart compact text that ends in a table without escapes, as all writers make it, and
 * gives `undefined` for other text. If both parts prove to be JSON, then so is the whole.
 */
export function openText(text: string): Contents | undefined {
  if (text.length < SHORTEST_TEXT || !text.endsWith('}}')) return undefined;
  // A search from the front is far quicker, and for the rare `$`, quicker still.
  const split = text.indexOf('$types":{') - 2;
  if (split < 2 || text.slice(split, split + 2) !== ',"') return undefined;
  if ((text.length - split) * MOST_DATA_FOR_A_TABLE_CHARACTER < split) return undefined;
  let table = text.slice(split + TABLE_START.length, -2);
  let data: unknown;
  if (table.slice(0, 5) === '"$":{') {
    if (text.slice(0, 5) !== '{"$":' || !table.endsWith('}')) return undefined;
    table = table.slice(5, -1);
    data = JSON.parse(text.slice(5, split));
  } else {
    data = JSON.parse(`${text.slice(0, split)}}`);
    // Without a key before it, the comma would be out of place.
    if (hasTables(data) || text.charCodeAt(split - 1) <= 32 || text[split - 1] === '{')
      return undefined;
  }
  return { data, table: new TextTable(table, data), symbolKeys: undefined };
}
