// Keeps `$types` away from `JSON.parse`, which would make a property name of each path,
// which costs more than all the rest of reading a typed document.
import type { Call, Marked, ReadSeams } from '../seams.js';
import { hasTables } from './envelope.js';
import { unmarked } from './mark.js';
import { giveUp, markTableText } from './table-text.js';

const TABLE_START = ',"$types":{';
const WRAPPED_START = '{"$":';
const WRAPPED_TABLE_START = '"$":{';

/**
 * Marks text without white space that ends in a table without escapes, as writers make it. For
 * other text it gives `undefined`, or throws. If both parts prove to be JSON, then so is the whole.
 */
export function markCompactText(text: string, call: Call, seams: ReadSeams): Marked | undefined {
  // A search from the front is far quicker, and for the rare `$`, quicker still.
  const split = text.endsWith('}}') ? text.indexOf(TABLE_START.slice(2)) - 2 : -1;
  if (split < 2 || !text.startsWith(TABLE_START, split)) return undefined;
  let table = text.slice(split + TABLE_START.length, -2);
  // The text of the data gets copied, which a short table does not pay for.
  if (table.length * 50 < split || table.includes('\\')) return undefined;
  let data: unknown;
  if (table.startsWith(WRAPPED_TABLE_START)) {
    if (!text.startsWith(WRAPPED_START) || !table.endsWith('}')) return undefined;
    table = table.slice(WRAPPED_TABLE_START.length, -1);
    data = JSON.parse(text.slice(WRAPPED_START.length, split));
  } else {
    data = JSON.parse(`${text.slice(0, split)}}`);
    // Without a key before it, the comma would be out of place.
    if (hasTables(data) || text[split - 1] <= ' ' || text[split - 1] === '{') return undefined;
  }
  const marked = unmarked({ data }, call, { ...seams, seekMissing: giveUp }, false);
  seams.open?.(marked);
  markTableText(marked, table);
  return marked;
}
