import { unescapeKeyPathComponent } from '../../platform/key-path.js';
import { hasOwn, isObject, isPlainObject, type Fields } from '../../platform/objects.js';
import { innermost } from './slot.js';

const DOT = 46;

/** From here on, one comparison of strings is quicker than one of each character. */
const LONG_PREFIX = 24;

/** Tells whether a path may go through `holder[key]`: own keys of the document's own tree only. */
export function canEnter(
  holder: unknown,
  key: string | number,
  mayBeForeign: boolean,
): holder is Fields {
  if (Array.isArray(holder)) {
    // JSON makes no holes.
    if (typeof key === 'number' && !mayBeForeign) return key < holder.length;
    return key !== 'length' && hasOwn(holder, key);
  }
  return isObject(holder) && hasOwn(holder, key) && (!mayBeForeign || isPlainObject(holder));
}

/** Finds key paths in a tree. Neighbouring paths share most of their keys, which it reuses. */
export class Cursor {
  /** Where the last successful `seek` ended. */
  holder!: Fields;
  key!: string | number;
  /** The last path. */
  #text = '';
  #start = 0;
  /** For each key of the last path: the object that it is looked up in, and its offset. */
  readonly #holders: unknown[];
  readonly #offsets = [0];
  #level = 0;
  /** Keys by a hash. A string that was a key before is far quicker to look up than a new one. */
  readonly #keys: (string | undefined)[] = [];

  /** @param mayBeForeign Whether the tree can hold objects that JSON does not make. */
  constructor(
    root: unknown,
    private readonly mayBeForeign: boolean,
  ) {
    this.#holders = [root];
  }

  /** Tells whether the tree has a value at the path that a range of `text` spells. */
  seek(text: string, start: number, end: number): boolean {
    let level = this.#sharedLevels(text, start, end);
    this.#text = text;
    this.#start = start;
    for (let holder = this.#holders[level], from = start + this.#offsets[level]; ;) {
      let to = from;
      let index = 0;
      let isNumber = true;
      let isEscaped = false;
      for (let code; to < end && (code = text.charCodeAt(to)) !== DOT; to++) {
        index = (index * 10 + code - 48) | 0;
        if (code >= 48 && code <= 57) continue;
        isNumber = false;
        if (code === 126 || code === 39) isEscaped = true;
      }
      const length = to - from;
      let key: string | number = index;
      if (isEscaped) key = unescapeKeyPathComponent(text.slice(from, to));
      else if (
        !isNumber ||
        (length !== 1 && (length === 0 || length > 9 || text.charCodeAt(from) === 48))
      ) {
        key = this.#keyAt(text, from, length, index & 63);
      }

      this.#level = level;
      if (!canEnter(holder, key, this.mayBeForeign)) return false;
      if (to === end) {
        this.holder = holder;
        this.key = key;
        return true;
      }
      this.#holders[++level] = holder = innermost(holder[key]);
      this.#offsets[level] = (from = to + 1) - start;
    }
  }

  #keyAt(text: string, from: number, length: number, hash: number): string {
    if (length === text.length) return text;
    const known = this.#keys[hash];
    if (known !== undefined && known.length === length && text.startsWith(known, from))
      return known;
    return (this.#keys[hash] = text.slice(from, from + length));
  }

  /** How many leading keys a path has in common with the last one. */
  #sharedLevels(text: string, start: number, end: number): number {
    const last = this.#text;
    const lastStart = this.#start;
    const offsets = this.#offsets;
    let level = this.#level;
    while (offsets[level] > end - start) level--;
    if (offsets[level] >= LONG_PREFIX) {
      // Where the dot and the character before it agree, all before them most likely do.
      const endsAlike = (offset: number): boolean =>
        text.charCodeAt(start + offset - 1) === DOT &&
        text.charCodeAt(start + offset - 2) === last.charCodeAt(lastStart + offset - 2);
      while (level > 0 && !endsAlike(offsets[level])) level--;
      const length = offsets[level];
      if (text.slice(start, start + length) === last.slice(lastStart, lastStart + length))
        return level;
    }
    const comparable = offsets[level];
    let shared = 0;
    while (
      shared < comparable &&
      text.charCodeAt(start + shared) === last.charCodeAt(lastStart + shared)
    )
      shared++;
    while (offsets[level] > shared) level--;
    return level;
  }
}
