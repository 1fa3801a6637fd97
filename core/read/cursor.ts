import { unescapeKeyPathComponent } from '../../platform/key-path.js';
import { hasOwn, isObject, isPlainObject, type Fields } from '../../platform/objects.js';
import { rawOf } from './slot.js';

export const DOT = 46;
const ZERO = 48;

export function isDigit(code: number): boolean {
  return code >= ZERO && code < ZERO + 10;
}

/** Appends a digit, given by its code. */
export function withDigit(number: number, code: number): number {
  return (number * 10 + code - ZERO) | 0;
}

/** Tells whether so many digits can be looked up as a number, which is quicker than as a string. */
export function isQuickIndex(digits: number, firstCode: number): boolean {
  return digits === 1 || (digits > 1 && digits < 10 && firstCode !== ZERO);
}

export interface Position {
  holder: Fields;
  key: string | number;
}

/** Tells whether a path may go through `holder[key]`: own keys of the document's own tree only. */
export function canEnter(
  holder: unknown,
  key: string | number,
  isCallerTree: boolean,
): holder is Fields {
  if (Array.isArray(holder)) {
    // JSON makes no holes.
    if (typeof key === 'number' && !isCallerTree) return key < holder.length;
    return key !== 'length' && hasOwn(holder, key);
  }
  return isObject(holder) && hasOwn(holder, key) && (!isCallerTree || isPlainObject(holder));
}

/** Finds key paths in a tree. Neighbouring paths share most of their keys, which it does not look up again. */
export class Cursor implements Position {
  /** Where the last `seek` ended, or the object in which it missed a key. */
  holder!: Fields;
  key!: string | number;
  #lastPath = '';
  /** For each key of the last path, up to `#level`: the object that has it, and its offset in the path. */
  readonly #holders: unknown[];
  readonly #offsets = [0];
  #level = 0;
  /** Keys by a hash. A string that was a key before is far quicker to look up than a new one. */
  #keys: (string | undefined)[] | undefined;
  readonly #isCallerTree: boolean;

  /** @param isCallerTree Whether the tree can hold objects that JSON does not make. */
  constructor(root: unknown, isCallerTree: boolean) {
    this.#holders = [root];
    this.#isCallerTree = isCallerTree;
  }

  /** Tells whether the tree has a value at a path. */
  seek(path: string): boolean {
    const { length } = path;
    let level = this.#sharedLevels(path);
    this.#lastPath = path;
    for (let holder = this.#holders[level], from = this.#offsets[level]; ;) {
      let key: string | number = 0;
      let to = from;
      let code = DOT;
      for (; to < length && isDigit((code = path.charCodeAt(to))); to++) key = withDigit(key, code);
      if ((to < length && code !== DOT) || !isQuickIndex(to - from, path.charCodeAt(from))) {
        to = path.indexOf('.', to);
        if (to < 0) to = length;
        key = this.#keyOf(path.slice(from, to), code);
      }

      this.#level = level;
      const isThere = canEnter(holder, key, this.#isCallerTree);
      if (!isThere || to === length) {
        this.holder = holder as Fields;
        this.key = key;
        return isThere;
      }
      this.#holders[++level] = holder = rawOf((holder as Fields)[key]);
      this.#offsets[level] = from = to + 1;
    }
  }

  #keyOf(component: string, someCode: number): string {
    const hash = (5 * someCode + component.length) & 31;
    const known = this.#keys?.[hash];
    if (known === component) return known;
    if (component.includes('~') || component.includes("'"))
      return unescapeKeyPathComponent(component);
    // A path of one key is interned already, as a key of `$types`, so caching it gains nothing.
    if (component !== this.#lastPath) (this.#keys ??= new Array(32))[hash] = component;
    return component;
  }

  /** How many leading keys a path surely has in common with the last one. */
  #sharedLevels(path: string): number {
    const last = this.#lastPath;
    // The steps grow, or a long path could be compared once for each of its keys.
    for (let level = this.#level, step = 1; level > 0;) {
      const offset = this.#offsets[level];
      // Two characters mostly tell a mismatch. For more, `slice` and `===` are quickest.
      if (offset > path.length || path.charCodeAt(offset - 1) !== DOT) level--;
      else if (offset > 1 && path.charCodeAt(offset - 2) !== last.charCodeAt(offset - 2)) level--;
      else if (path.slice(0, offset) === last.slice(0, offset)) return level;
      else {
        level -= step;
        step *= 2;
      }
    }
    return 0;
  }
}
