import type { Fields } from '../../platform/objects.js';

/** The entries of `$types` in a parsed document, one at a time. */
export class ObjectTable {
  path = '';
  /** Unchecked. */
  names: unknown = undefined;
  readonly #paths: string[];
  #index = 0;

  constructor(private readonly entries: Fields) {
    this.#paths = Object.keys(entries);
  }

  /** Moves to the next entry, and tells whether there is one. */
  next(): boolean {
    if (this.#index === this.#paths.length) return false;
    const path = (this.path = this.#paths[this.#index++]);
    const names = (this.names = this.entries[path]);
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
