import type { Fields } from '../../platform/objects.js';
import type { TypeNames } from '../format.js';

/** The entries of `$types`, one at a time. A path is a range of `text`, which saves cutting it out. */
export interface Table {
  text: string;
  start: number;
  end: number;
  /** Unchecked, where it comes from a parsed document. */
  names: unknown;
  /** Moves to the next entry, and tells whether there is one. */
  next(): boolean;
  /** All the values of the table. */
  allNames(): unknown[];
}

/** The table of a parsed document. */
export class ObjectTable implements Table {
  text = '';
  start = 0;
  end = 0;
  names: unknown = undefined;
  readonly #paths: string[];
  #index = 0;

  constructor(private readonly entries: Fields) {
    this.#paths = Object.keys(entries);
  }

  next(): boolean {
    if (this.#index === this.#paths.length) return false;
    const path = (this.text = this.#paths[this.#index++]);
    const names = (this.names = this.entries[path]);
    this.end = path.length;
    // Under a key such as `constructor`, typeson appends to the names what its table inherits.
    if (Array.isArray(names) && path in Object.prototype && typeof names.at(-1) !== 'string') {
      this.names = names.slice(0, -1);
    }
    return true;
  }

  allNames(): unknown[] {
    return Object.values(this.entries);
  }
}

const QUOTE = 34;

/**
 * A table read straight from compact text without escapes. `JSON.parse` would make a property
 * name of each path, which costs more than all the rest of reading the entry. It throws on all
 * that is unusual, and leaves that to `JSON.parse` and {@link ObjectTable}.
 */
export class TextTable implements Table {
  start = 0;
  end = 0;
  names: TypeNames = '';
  #position: number;

  /** The entries stand between the braces at `open` and `close`. */
  constructor(
    readonly text: string,
    open: number,
    private readonly close: number,
  ) {
    this.#position = open;
  }

  next(): boolean {
    const { text, close } = this;
    if (this.#position === close) return false;
    const start = (this.start = this.#position + 2);
    const end = (this.end = text.indexOf('"', start));
    const isList = text.charCodeAt(end + 2) !== QUOTE;
    const last = text.indexOf(isList ? ']' : '"', end + 3);
    const isSound =
      text.charCodeAt(start - 1) === QUOTE &&
      text.charCodeAt(end + 1) === 58 &&
      last > start &&
      (last + 1 === close || text.charCodeAt(last + 1) === 44);
    if (!isSound) throw new SyntaxError();
    this.names = isList ? JSON.parse(text.slice(end + 2, last + 1)) : text.slice(end + 3, last);
    this.#position = last + 1;
    return true;
  }

  allNames(): never {
    throw new SyntaxError();
  }
}
