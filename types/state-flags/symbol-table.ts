// Writes `$symbolKeys`, the table that lists the symbol keys of each object under its path.
import type { Draft, Layer, Walk } from '../../core/layer.js';
import { layOut, toDraft } from '../../core/write/layout.js';
import { MAX_JOINED_PATH } from '../../core/write/paths.js';
import { listFrom, Place } from '../../core/write/place.js';
import { cutIntoSegments } from '../../core/write/segments.js';
import { defineOwn, hasOwn, isObject, type Fields } from '../../platform/objects.js';

/** Drops the paths that were spelled before the layout, which may change them. */
export function forgetPaths(root: Place): void {
  for (const place of listFrom(root)) {
    place.path = place.reference = undefined;
    for (let link = place.parent; link?.reference; link = link.parent) {
      link.path = link.reference = undefined;
    }
  }
}

export class SymbolTable {
  /** For each object with symbol keys, the place of its list of entries. */
  lists = new Map<Place, Place>();
  readonly #root = new Place(new Place(undefined, '', {}), '$symbolKeys', {});

  constructor(private readonly walk: Walk) {}

  /** Gives the place of a new entry in the list of an object. */
  addEntry(owner: Place, entry: object): Place {
    let list = this.lists.get(owner);
    if (!list) {
      this.lists.set(owner, (list = new Place(this.#root, '', [])));
      // The owner's path is only known after the layout.
      Object.defineProperty(list, 'key', { get: () => this.walk.paths.of(owner) });
      list.pathLength += owner.pathLength;
    }
    return new Place(list, (list.value as object[]).push(entry) - 1, entry);
  }

  layOut(): Draft {
    const { walk, lists } = this;
    const { root, paths } = walk;
    // In a segment, the paths below a key named `$symbolKeys` cannot be taken for the table's.
    const hasRivalKey = isObject(root.value) && hasOwn(root.value, '$symbolKeys');
    // Each symbol key escapes the path before it again, which can double it.
    const needsSegments =
      hasRivalKey || [...lists.keys()].some((owner) => paths.of(owner).length > MAX_JOINED_PATH);
    forgetPaths(root);
    // An object cannot move into the table, or out of it.
    const draft = needsSegments ? toDraft(cutIntoSegments(root), paths) : layOut(walk, false);
    const $symbolKeys: Fields = {};
    for (const [owner, list] of lists) defineOwn($symbolKeys, paths.of(owner), list.value);
    return { ...draft, moreTables: { $symbolKeys } };
  }
}

export const symbolKeys: Layer<SymbolTable> = {
  name: 'symbolKeys',
  createState: (walk) => new SymbolTable(walk),
  hooks: {
    layOut: (next) => (walk) => {
      const table = walk.stateOf(symbolKeys);
      return table.lists.size > 0 ? table.layOut() : next(walk);
    },
  },
};
