import { unescapeKeyPathComponent } from '../../platform/key-path.js';
import { codeUnitsOf } from '../../platform/code-units.js';
import type { Fields } from '../../platform/objects.js';
import { canEnter, DOT, isDigit, isQuickIndex, withDigit } from './cursor.js';
import { innermost, Slot } from './slot.js';

const SPACE = 32;
const QUOTE = 34;
const APOSTROPHE = 39;
const COMMA = 44;
const COLON = 58;
const TILDE = 126;

/** A power of two. */
const MOST_WORDS = 256;

/** A key or a type name that the table has spelled before, at `start`. */
interface Word {
  start: number;
  length: number;
  text: string;
  key: string;
}

function decline(): never {
  throw new SyntaxError();
}

/**
 * Reads `$types` straight from compact text, and finds each path in the data on the way.
 * `JSON.parse` would make a property name of each path, which costs more than all of that. It
 * throws on anything unusual, such as a path that leads nowhere.
 */
export class TextTable {
  /** Of the last entry. Unchecked, if it is a list. */
  names: unknown = undefined;
  readonly #codes: ArrayLike<number>;
  #position = 0;
  /** Where the last path starts, and for each of its keys, the object that has it and its offset. */
  #start = 0;
  readonly #holders: unknown[];
  readonly #offsets = [0];
  #level = 0;
  /** By a hash. A string that was a key before is far quicker to look up than a new one. */
  readonly #words: (Word | undefined)[];

  /** @param text What stands between the braces of the table. It has no backslash. */
  constructor(
    private readonly text: string,
    root: unknown,
  ) {
    this.#codes = codeUnitsOf(text);
    this.#holders = [root];
    this.#words = new Array(text.length < MOST_WORDS ? 1 : MOST_WORDS);
  }

  /**
   * Puts a slot at the path of the next entry, if there is one.
   *
   * @param top Holds the root, as `data`.
   */
  next(top: Fields): Slot | undefined {
    const codes = this.#codes;
    const start = this.#position + 1;
    if (start > codes.length + 1) return undefined;
    if (codes[start - 1] !== QUOTE) decline();
    if (codes[start] !== QUOTE) return this.#follow(start);
    this.#readNames(start);
    return new Slot(top, 'data', this.text, start);
  }

  #follow(start: number): Slot {
    const codes = this.#codes;
    const offsets = this.#offsets;
    let level = this.#level;
    let to = start;
    for (let last = this.#start, end = last + offsets[level]; last < end; last++, to++) {
      if (codes[to] !== codes[last]) break;
    }
    while (offsets[level] > to - start) level--;

    for (let holder = this.#holders[level], from = start + offsets[level]; ; from = to + 1) {
      // The value of the digits, and then the hash of a key that is more than those.
      let number = 0;
      let code: number;
      for (to = from; isDigit((code = codes[to])); to++) number = withDigit(number, code);
      let key: string | number = number;
      if ((code !== DOT && code !== QUOTE) || !isQuickIndex(to - from, codes[from])) {
        for (; code !== DOT && code !== QUOTE && to < codes.length; code = codes[++to]) {
          number = (number * 31 + code) | 0;
        }
        key = this.#word(from, to, number).key;
      }
      if (!canEnter(holder, key, false)) decline();
      if (code !== DOT) {
        this.#level = level;
        this.#start = start;
        this.#readNames(to);
        return new Slot(holder, key, this.text, start);
      }
      this.#holders[++level] = holder = innermost(holder[key]);
      offsets[level] = to + 1 - start;
    }
  }

  /** Reads the rest of an entry, from the quote that ends its path. */
  #readNames(quote: number): void {
    const codes = this.#codes;
    const { length } = codes;
    if (codes[quote + 1] !== COLON) decline();
    let end = quote + 3;
    if (codes[quote + 2] === QUOTE) {
      let hash = 0;
      for (; end < length && codes[end] !== QUOTE; end++) hash = (hash * 31 + codes[end]) | 0;
      this.names = this.#word(quote + 3, end, hash).text;
    } else {
      end = this.text.indexOf(']', end);
      this.names = JSON.parse(this.text.slice(quote + 2, end + 1));
    }
    if (end + 1 !== length && codes[end + 1] !== COMMA) decline();
    this.#position = end + 2;
  }

  #word(start: number, end: number, hash: number): Word {
    const codes = this.#codes;
    const words = this.#words;
    const length = end - start;
    const index = hash & (words.length - 1);
    const known = words[index];
    if (known?.length === length) {
      let at = start;
      for (let earlier = known.start; at < end && codes[at] === codes[earlier]; earlier++) at++;
      if (at === end) return known;
    }
    const text = this.text.slice(start, end);
    let hasEscapes = false;
    for (let at = start; at < end; at++) {
      const code = codes[at];
      if (code < SPACE) decline();
      if (code === TILDE || code === APOSTROPHE) hasEscapes = true;
    }
    const key = hasEscapes ? unescapeKeyPathComponent(text) : text;
    return (words[index] = { start, length, text, key });
  }
}
