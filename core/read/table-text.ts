// Marks the entries of `$types` straight from its text, `"a.0":"date","b":["date","Point"]`. It makes
// no string of a path, and reads code units from an array, which is far quicker than from a string.
import { codeUnitsOf } from '../../platform/code-units.js';
import { unescapeKeyPathComponent } from '../../platform/key-path.js';
import type { Reading } from '../layer.js';
import { canEnter, DOT, isDigit, isQuickIndex, withDigit } from './cursor.js';
import { giveUp, nameSlot } from './mark.js';
import { rawOf, Slot } from './slot.js';

const SPACE = 32;
const QUOTE = 34;
const COMMA = 44;
const COLON = 58;

/** A key or type name that the table has spelled before, at `start`. `key` is `text` unescaped. */
interface Word {
  start: number;
  length: number;
  text: string;
  key: string;
}

class TableText {
  readonly #text: string;
  readonly #codes: ArrayLike<number>;
  /** By a hash. A string that was used before is far quicker to look up than a new one. */
  readonly #words: (Word | undefined)[];
  /** Where the last path starts and ends. */
  #start = 0;
  #end = 0;
  /** For each key of the last path, up to `#level`: the object that has it, and its offset in the path. */
  readonly #holders: unknown[];
  readonly #offsets = [0];
  #level = 0;

  constructor(text: string, root: unknown) {
    this.#text = text;
    this.#codes = codeUnitsOf(text);
    // The length is a power of two.
    this.#words = new Array(text.length < 256 ? 1 : 256);
    this.#holders = [root];
  }

  /** Marks the entry that starts at an offset, and gives the offset after it. */
  markEntry(reading: Reading, quote: number): number {
    const text = this.#text;
    const codes = this.#codes;
    const { length } = codes;
    if (codes[quote] !== QUOTE) giveUp();
    const start = quote + 1;
    const isRoot = codes[start] === QUOTE;
    const slot = isRoot ? new Slot(reading.top, 'data', text, start) : this.#follow(start);
    const pathEnd = isRoot ? start : this.#end;
    if (codes[pathEnd + 1] !== COLON) giveUp();
    let end = pathEnd + 3;
    if (codes[pathEnd + 2] === QUOTE) {
      let hash = 0;
      for (; end < length && codes[end] !== QUOTE; end++) hash = (hash * 31 + codes[end]) | 0;
      nameSlot(reading, slot, this.#word(pathEnd + 3, end, hash).text);
    } else {
      end = text.indexOf(']', end);
      nameSlot(reading, slot, JSON.parse(text.slice(pathEnd + 2, end + 1)));
    }
    if (end + 1 !== length && codes[end + 1] !== COMMA) giveUp();
    return end + 2;
  }

  /** Puts a slot at the path that starts at an offset. */
  #follow(start: number): Slot {
    const codes = this.#codes;
    const offsets = this.#offsets;
    let level = this.#level;
    // Skip the keys that this path shares with the last one.
    let at = start;
    for (let last = this.#start, end = last + offsets[level]; last < end; last++, at++) {
      if (codes[at] !== codes[last]) break;
    }
    while (offsets[level] > at - start) level--;

    for (let holder = this.#holders[level], from = start + offsets[level]; ; from = at + 1) {
      // An index if the key is all digits, and otherwise a hash of the key.
      let number = 0;
      let code: number;
      for (at = from; isDigit((code = codes[at])); at++) number = withDigit(number, code);
      let key: string | number = number;
      if ((code !== DOT && code !== QUOTE) || !isQuickIndex(at - from, codes[from])) {
        for (; code !== DOT && code !== QUOTE && at < codes.length; code = codes[++at])
          number = (number * 31 + code) | 0;
        key = this.#word(from, at, number).key;
      }
      if (!canEnter(holder, key, false)) giveUp();
      if (code !== DOT) {
        this.#level = level;
        this.#start = start;
        this.#end = at;
        return new Slot(holder, key, this.#text, start);
      }
      this.#holders[++level] = holder = rawOf(holder[key]);
      offsets[level] = at + 1 - start;
    }
  }

  #word(start: number, end: number, hash: number): Word {
    const codes = this.#codes;
    const index = hash & (this.#words.length - 1);
    const known = this.#words[index];
    if (known?.length === end - start) {
      let at = start;
      for (let earlier = known.start; at < end && codes[at] === codes[earlier]; earlier++) at++;
      if (at === end) return known;
    }
    // JSON allows no raw control character in a string.
    for (let at = start; at < end; at++) if (codes[at] < SPACE) giveUp();
    const text = this.#text.slice(start, end);
    const key = /[~']/.test(text) ? unescapeKeyPathComponent(text) : text;
    return (this.#words[index] = { start, length: end - start, text, key });
  }
}

/** @param text What stands between the braces of the table. It has no backslash. */
export function markTableText(reading: Reading, text: string): void {
  const table = new TableText(text, reading.top.data);
  for (let at = 0; at <= text.length;) at = table.markEntry(reading, at);
}
