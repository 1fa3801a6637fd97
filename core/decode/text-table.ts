import { unescapeKeyPathComponent } from '../../platform/key-path.js';
import { codeUnitsOf } from '../../platform/code-units.js';
import type { Fields } from '../../platform/objects.js';
import { canEnter } from './cursor.js';
import { innermost, Slot } from './slot.js';

const QUOTE = 34;
const COMMA = 44;
const DOT = 46;
const ZERO = 48;
const COLON = 58;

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
    this.#words = new Array(text.length < 256 ? 1 : 256);
  }

  /** Puts a slot at the path of the next entry, if there is one. */
  next(top: Fields): Slot | undefined {
    const codes = this.#codes;
    const { text } = this;
    const { length } = codes;
    const start = this.#position + 1;
    if (start > length + 1) return undefined;
    if (codes[start - 1] !== QUOTE) decline();

    let holder: unknown = top;
    let key: string | number = 'data';
    let to = start;
    if (codes[start] !== QUOTE) {
      const offsets = this.#offsets;
      let level = this.#level;
      for (let last = this.#start, end = last + offsets[level]; last < end; last++, to++) {
        if (codes[to] !== codes[last]) break;
      }
      while (offsets[level] > to - start) level--;
      holder = this.#holders[level];
      for (let from = start + offsets[level]; ; from = to + 1) {
        let index = 0;
        let code: number;
        for (to = from; (code = codes[to]) >= ZERO && code < COLON; to++) {
          index = (index * 10 + code - ZERO) | 0;
        }
        const digits = to - from;
        const isIndex = digits === 1 || (digits > 1 && digits < 10 && codes[from] !== ZERO);
        if (isIndex && (code === DOT || code === QUOTE)) {
          key = index;
        } else {
          for (; code !== DOT && code !== QUOTE && to < length; code = codes[++to]) {
            index = (index * 31 + code) | 0;
          }
          key = this.#word(from, to, index).key;
        }
        if (!canEnter(holder, key, false)) decline();
        if (code !== DOT) break;
        this.#holders[++level] = holder = innermost(holder[key]);
        offsets[level] = to + 1 - start;
      }
      this.#level = level;
      this.#start = start;
    }

    if (codes[to + 1] !== COLON) decline();
    let end = to + 3;
    if (codes[to + 2] === QUOTE) {
      let hash = 0;
      for (; end < length && codes[end] !== QUOTE; end++) hash = (hash * 31 + codes[end]) | 0;
      this.names = this.#word(to + 3, end, hash).text;
    } else {
      end = text.indexOf(']', end);
      this.names = JSON.parse(text.slice(to + 2, end + 1));
    }
    if (end + 1 !== length && codes[end + 1] !== COMMA) decline();
    this.#position = end + 2;
    return new Slot(holder as Fields, key, text, start);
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
      if (code < 32) decline();
      if (code === 126 || code === 39) hasEscapes = true;
    }
    const key = hasEscapes ? unescapeKeyPathComponent(text) : text;
    return (words[index] = { start, length, text, key });
  }
}
