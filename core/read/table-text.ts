// Marks the entries of `$types` straight from its text, `"a.0":"date","b":["date","Point"]`. It makes
// no string of a path, and reads code units from an array, which is far quicker than from a string.
import { codeUnitsOf } from '../../platform/code-units.js';
import { unescapeKeyPathComponent } from '../../platform/key-path.js';
import type { Marked } from '../seams.js';
import { canEnter, DOT, isDigit, isQuickIndex, withDigit } from './cursor.js';
import { nameSlot } from './mark.js';
import { rawOf, Slot } from './slot.js';

const SPACE = 32;
const QUOTE = 34;
const COMMA = 44;
const COLON = 58;

/** A key or type name that the table has spelled before, at `start`, and that as a key. */
interface Word {
  start: number;
  text: string;
  key: string;
}

/** Gives up on the quick way. The caller then leaves the whole text to `JSON.parse`. */
export function giveUp(): never {
  throw new SyntaxError();
}

/** Finds the word between two offsets. A string that was used before is quicker to look up. */
function wordAt(
  table: string,
  codes: ArrayLike<number>,
  words: Word[],
  start: number,
  end: number,
  hash: number,
): Word {
  const known = words[hash & (words.length - 1)];
  if (known?.text.length === end - start) {
    let at = start;
    for (let earlier = known.start; at < end && codes[at] === codes[earlier]; earlier++) at++;
    if (at === end) return known;
  }
  // JSON allows no raw control character in a string.
  for (let at = start; at < end; at++) if (codes[at] < SPACE) giveUp();
  const text = table.slice(start, end);
  const key = /[~']/.test(text) ? unescapeKeyPathComponent(text) : text;
  return (words[hash & (words.length - 1)] = { start, text, key });
}

/** @param table What stands between the braces. It has no backslash. */
export function markTableText(marked: Marked, table: string): void {
  const codes = codeUnitsOf(table);
  const { length } = codes;
  // The length is a power of two.
  const words = new Array<Word>(length < 256 ? 1 : 256);
  // For each key of the last path, up to `level`: the object that has it, and its offset in the path.
  const holders = [marked.top.data];
  const offsets = [0];
  let level = 0;

  for (let start = 1, lastStart = 0, at; ; lastStart = start, start = at + 3) {
    if (codes[start - 1] !== QUOTE) giveUp();
    // Skip the keys that this path shares with the last one.
    let shared = 0;
    while (shared < offsets[level] && codes[start + shared] === codes[lastStart + shared]) shared++;
    while (offsets[level] > shared) level--;

    let holder: unknown = marked.top;
    let key: string | number = 'data';
    at = start + offsets[level];
    // The empty path is the root, and has no keys.
    for (; codes[start] !== QUOTE; at++) {
      const from = at;
      // The value of the digits, and then the hash of a key that is more than those.
      let number = 0;
      let code: number;
      for (; isDigit((code = codes[at])); at++) number = withDigit(number, code);
      key = number;
      if ((code !== DOT && code !== QUOTE) || !isQuickIndex(at - from, codes[from])) {
        for (; code !== DOT && code !== QUOTE && at < length; code = codes[++at])
          number = (number * 31 + code) | 0;
        key = wordAt(table, codes, words, from, at, number).key;
      }
      holder = holders[level];
      if (!canEnter(holder, key, false)) giveUp();
      if (code !== DOT) break;
      holders[++level] = rawOf(holder[key]);
      offsets[level] = at + 1 - start;
    }

    if (codes[at + 1] !== COLON) giveUp();
    const namesStart = at + 2;
    let names: unknown;
    if (codes[namesStart] === QUOTE) {
      let hash = 0;
      for (at = namesStart + 1; at < length && codes[at] !== QUOTE; at++)
        hash = (hash * 31 + codes[at]) | 0;
      names = wordAt(table, codes, words, namesStart + 1, at, hash).text;
    } else {
      at = table.indexOf(']', namesStart);
      names = JSON.parse(table.slice(namesStart, at + 1));
    }
    nameSlot(marked, new Slot(holder as Marked['top'], key, table, start), names);
    if (at + 1 === length) return;
    if (codes[at + 1] !== COMMA) giveUp();
  }
}
