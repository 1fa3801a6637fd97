import type { Base64Lifter } from './base64-lifter.js';
import { hasTables, type Contents } from './envelope.js';
import { TextTable } from './text-table.js';

const TABLE_START = ',"$types":{';
const WRAPPED_START = '{"$":';
const WRAPPED_TABLE_START = '"$":{';

/** The data may be copied, or parsed in vain, which a table must be long enough to pay for. */
const MOST_DATA_FOR_A_TABLE_CHARACTER = 50;

/**
 * Takes apart compact text that ends in a table without escapes, as all writers make it. For other
 * text it gives `undefined`, or throws. If both parts prove to be JSON, then so is the whole.
 */
export function openCompactText(text: string, lifter: Base64Lifter): Contents | undefined {
  if (!text.endsWith('}}')) return undefined;
  // A search from the front is far quicker, and for the rare `$`, quicker still.
  const split = text.indexOf(TABLE_START.slice(2)) - 2;
  if (split < 2 || !text.startsWith(TABLE_START, split)) return undefined;
  let table = text.slice(split + TABLE_START.length, -2);
  if (table.includes('\\')) return undefined;
  const head = lifter.lift(text.slice(0, split), table);
  if (lifter.isEmpty && table.length * MOST_DATA_FOR_A_TABLE_CHARACTER < split) return undefined;
  let data: unknown;
  if (table.startsWith(WRAPPED_TABLE_START)) {
    if (!text.startsWith(WRAPPED_START) || !table.endsWith('}')) return undefined;
    table = table.slice(WRAPPED_TABLE_START.length, -1);
    data = JSON.parse(head.slice(WRAPPED_START.length));
  } else {
    data = JSON.parse(`${head}}`);
    // Without a key before it, the comma would be out of place.
    if (hasTables(data) || text.charCodeAt(split - 1) <= 32 || text[split - 1] === '{')
      return undefined;
  }
  return { data, table: new TextTable(table, data), symbolKeys: undefined };
}
