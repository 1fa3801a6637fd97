import { unescapeKeyPathComponent } from '../../platform/key-path.js';
import { hasOwn, isObject, isPlainObject, type Fields } from '../../platform/objects.js';
import { innermost } from './slot.js';

const DOT = 46;

/** Tells whether a path may go through `holder[key]`: own keys of the document's own tree only. */
export function canEnter(
  holder: unknown,
  key: string | number,
  mayBeForeign: boolean,
): holder is Fields {
  if (Array.isArray(holder)) return key !== 'length' && hasOwn(holder, key);
  return isObject(holder) && hasOwn(holder, key) && (!mayBeForeign || isPlainObject(holder));
}

/** Finds key paths in a tree. Neighbouring paths share most of their keys, which it reuses. */
export class Cursor {
  /** Where the last successful `seek` ended. */
  holder!: Fields;
  key!: string | number;
  #path = '';
  /** For each key of the last path: the object that it is looked up in, and where it starts. */
  readonly #holders: unknown[];
  readonly #starts = [0];
  #level = 0;

  /** @param mayBeForeign Whether the tree can hold objects that JSON does not make. */
  constructor(
    root: unknown,
    private readonly mayBeForeign: boolean,
  ) {
    this.#holders = [root];
  }

  /** Tells whether the tree has a value at a path that is not empty. */
  seek(path: string): boolean {
    const previous = this.#path;
    const starts = this.#starts;
    let level = this.#level;
    const comparable = Math.min(starts[level], path.length);
    let shared = 0;
    while (shared < comparable && path.charCodeAt(shared) === previous.charCodeAt(shared)) shared++;
    while (starts[level] > shared) level--;
    this.#path = path;

    for (let holder = this.#holders[level], start = starts[level]; ;) {
      let end = start;
      let index = 0;
      let isEscaped = false;
      for (let code; end < path.length && (code = path.charCodeAt(end)) !== DOT; end++) {
        index = code >= 48 && code <= 57 ? index * 10 + code - 48 : NaN;
        if (code === 126 || code === 39) isEscaped = true;
      }
      const length = end - start;
      const isNumber = index < 1e9 && length > 0 && (length === 1 || path.charCodeAt(start) !== 48);
      let key = isNumber ? index : path.slice(start, end);
      if (isEscaped) key = unescapeKeyPathComponent(key as string);

      this.#level = level;
      if (!canEnter(holder, key, this.mayBeForeign)) return false;
      if (end === path.length) {
        this.holder = holder;
        this.key = key;
        return true;
      }
      this.#holders[++level] = holder = innermost(holder[key]);
      starts[level] = start = end + 1;
    }
  }
}
