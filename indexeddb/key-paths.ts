// IndexedDB's key paths, such as `owner.name`. Unlike the paths in `$types`, they have no escapes.
import { isObject, setOwn, type Fields } from '../platform/objects.js';

export interface KeyPath {
  keys: string[];
  isPrimary: boolean;
  isMultiEntry: boolean;
}

/** The empty path stands for the value itself. */
export const split = (path: string): string[] => (path ? path.split('.') : []);

/** A compound key has several paths, and a key that is kept outside the rows has none. */
export const pathsIn = (keyPath: string | string[] | null): string[] => [keyPath ?? []].flat();

/** Lists the paths of a store's primary key and indexes. */
export function keyPathsOf(store: IDBObjectStore): KeyPath[] {
  const indexes = Array.from(store.indexNames, (name) => store.index(name));
  return [store, ...indexes].flatMap((source) =>
    pathsIn(source.keyPath).map((path) => ({
      keys: split(path),
      isPrimary: source === store,
      isMultiEntry: (source as IDBIndex).multiEntry,
    })),
  );
}

export function valueAt(root: unknown, keys: string[]): unknown {
  for (const key of keys) root = (root as Fields | undefined)?.[key];
  return root;
}

/** Sets a value, and makes the objects on the way to it, as IndexedDB does for a generated key. */
export function setAt(root: unknown, [key, ...rest]: string[], value: unknown): void {
  const inner = rest.length > 0 ? ((root as Fields)[key] ?? {}) : value;
  if ((root as Fields)[key] !== inner) setOwn(root as object, key, inner);
  if (rest.length > 0) setAt(inner, rest, value);
}

/** Removes a property on a path that is `undefined`, for which IndexedDB would generate no key. */
export function removeUndefined(root: unknown, keys: string[]): void {
  for (const key of keys) {
    if (!isObject(root)) return;
    if ((root as Fields)[key] === undefined) delete (root as Fields)[key];
    root = (root as Fields)[key];
  }
}
