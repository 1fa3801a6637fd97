import { unescapeKeyPathComponent } from '../../platform/key-path.js';
import { hasOwn, isObject, isPlainObject, type Fields } from '../../platform/objects.js';
import { innermost } from './slot.js';

export const DOT = 46;
const ZERO = 48;

export function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

/** Appends a digit, given by its code. */
export function withDigit(number: number, code: number): number {
  return (number * 10 + code - ZERO) | 0;
}

/** Tells whether so many digits can be looked up as a number, which is quicker than as a string. */
export function isQuickIndex(digits: number, firstCode: number): boolean {
  return digits === 1 || (digits > 1 && digits < 10 && firstCode !== ZERO);
}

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

/**
 * Finds key paths in a tree. Neighbouring paths share most of their keys, which it reuses. It
 * compares by cutting strings out, which V8 does several times quicker than a loop or `startsWith`.
 */
export class Cursor {
  /** Where the last successful `seek` ended. */
  holder!: Fields;
  key!: string | number;
  #lastPath = '';
  /** For each key of the last path: the object that it is looked up in, and its offset. */
  readonly #holders: unknown[];
  readonly #offsets = [0];
  #level = 0;
  /** Keys by a hash. A string that was a key before is far quicker to look up than a new one. */
  #keys: (string | undefined)[] | undefined = undefined;

  /** @param mayBeForeign Whether the tree can hold objects that JSON does not make. */
  constructor(
    root: unknown,
    private readonly mayBeForeign: boolean,
  ) {
    this.#holders = [root];
  }

  /** Tells whether the tree has a value at a path. */
  seek(path: string): boolean {
    const { length } = path;
    let level = this.#sharedLevels(path);
    this.#lastPath = path;
    for (let holder = this.#holders[level], from = this.#offsets[level]; ;) {
      let to = from;
      let index = 0;
      let code = DOT;
      for (; to < length && isDigit((code = path.charCodeAt(to))); to++) {
        index = withDigit(index, code);
      }
      let key: string | number = index;
      if ((to < length && code !== DOT) || !isQuickIndex(to - from, path.charCodeAt(from))) {
        to = path.indexOf('.', to);
        if (to < 0) to = length;
        key = this.#keyOf(path.slice(from, to), code);
      }

      this.#level = level;
      if (!canEnter(holder, key, this.mayBeForeign)) return false;
      if (to === length) {
        this.holder = holder;
        this.key = key;
        return true;
      }
      this.#holders[++level] = holder = innermost(holder[key]);
      this.#offsets[level] = from = to + 1;
    }
  }

  #keyOf(component: string, someCode: number): string {
    const hash = (5 * someCode + component.length) & 63;
    const known = this.#keys?.[hash];
    if (known === component) return known;
    if (component.includes('~') || component.includes("'")) {
      return unescapeKeyPathComponent(component);
    }
    // A path of one key is a property name already.
    if (component.length < this.#lastPath.length) (this.#keys ??= new Array(64))[hash] = component;
    return component;
  }

  /** How many leading keys a path surely has in common with the last one. */
  #sharedLevels(path: string): number {
    const last = this.#lastPath;
    // The steps grow, or a long path could be compared once for each of its keys.
    for (let level = this.#level, step = 1; level > 0;) {
      const offset = this.#offsets[level];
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
