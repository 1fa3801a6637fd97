// Fast path: the table without `JSON.parse`. See docs/architecture.md.
import type { Call, Reading } from '../layer.js';
import { hasTables } from './envelope.js';
import { createReading } from './mark.js';
import { markTableText } from './table-text.js';

const TABLE_START = ',"$types":{';
const WRAPPED_START = '{"$":';
const WRAPPED_TABLE_START = '"$":{';

/** Splitting copies the text of the data, which a table below this share of it does not pay for. */
const SMALLEST_TABLE_SHARE = 0.02;

/**
 * Marks text without white space that ends in a table without escapes, as writers make it. For
 * other text it gives `undefined`, or throws. If both parts prove to be JSON, then so is the whole.
 */
export function markCompactText(call: Call, text: string): Reading | undefined {
  // `indexOf` beats `lastIndexOf`, most of all for a pattern that starts with a rare character: `$`.
  const split = text.endsWith('}}') ? text.indexOf(TABLE_START.slice(2)) - 2 : -1;
  if (split < 2 || !text.startsWith(TABLE_START, split)) return undefined;
  let table = text.slice(split + TABLE_START.length, -2);
  if (table.length < SMALLEST_TABLE_SHARE * split || table.includes('\\')) return undefined;
  let data: unknown;
  if (table.startsWith(WRAPPED_TABLE_START)) {
    if (!text.startsWith(WRAPPED_START) || !table.endsWith('}')) return undefined;
    table = table.slice(WRAPPED_TABLE_START.length, -1);
    data = JSON.parse(text.slice(WRAPPED_START.length, split));
  } else {
    data = JSON.parse(`${text.slice(0, split)}}`);
    // `{,"$types":…}` is not JSON, although both of its parts are.
    if (hasTables(data) || text[split - 1] <= ' ' || text[split - 1] === '{') return undefined;
  }
  const reading = createReading(call, { data }, false);
  reading.steps.beforeMarking(reading);
  markTableText(reading, table);
  return reading;
}
