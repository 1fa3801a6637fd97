// Turns a value into the record of one store, and back. A record is the value's tree, in which
// each key path of the store must lead to the same key as in the value.
import { TypesonError } from '../core/errors.js';
import { survives } from '../platform/brands.js';
import { defineOwn, hasOwn, isObject, isPlainObject, type Fields } from '../platform/objects.js';
import { intercept } from './intercept.js';
import { pathsIn, removeUndefined, setAt, split, valueAt, type KeyPath } from './key-paths.js';
import { locateCloneError, refuseEmptiedErrors, unsupported } from './refusals.js';
import type { Trees } from './trees.js';

export interface Records {
  /** Makes a method that stores its first argument, such as `put`, take a live value. */
  writeThrough(owner: object, name: string): void;
  /** @param primaryKey Gives the key for an error's message, if the record does not hold it. */
  read(record: unknown, primaryKey: () => unknown): unknown;
}

/** Tells whether a tree has its root under `$`, as that of an array or a Map with types has. */
function isEnvelope(tree: unknown): tree is Fields {
  const table = (tree as Fields | undefined)?.$types;
  return (table === true || isPlainObject((table as Fields)?.$)) && hasOwn(tree as Fields, '$');
}

const hasEntry = (table: unknown, isEntry: (entry: unknown) => boolean): boolean =>
  isPlainObject(table) && Object.values(table as Fields).some(isEntry);

const namesTypes = (entry: unknown): boolean =>
  typeof (Array.isArray(entry) ? entry[0] : entry) === 'string';

/** A row that was stored without the wrapper may have a `$types` or `$symbolKeys` that is its data. */
function hasTables(row: unknown): boolean {
  const { $types, $symbolKeys } = Object(row) as Fields;
  return hasEntry($types, namesTypes) || isEnvelope(row) || hasEntry($symbolKeys, Array.isArray);
}

/** Gives a tree a key, as the store will. */
function withTrialKey(tree: unknown, keys: string[]): unknown {
  setAt(tree, keys, 1);
  return tree;
}

export function recordsOf(
  store: IDBObjectStore,
  keyPaths: () => KeyPath[],
  trees: Trees,
  factory: IDBFactory,
): Records {
  const { keyPath } = store;
  /** Where the records hold their primary key. */
  const primaryPaths = pathsIn(keyPath).map(split);
  /** Where the store puts the keys that it generates, if inside the records. */
  const generatedAt = store.autoIncrement && primaryPaths[0];

  const isKey = (key: unknown): boolean =>
    key !== undefined && survives(() => factory.cmp(key, key), key);

  function areSameKey(live: unknown, stored: unknown): boolean {
    if (live === stored) return true;
    return isKey(live) ? isKey(stored) && !factory.cmp(live, stored) : !isKey(stored);
  }

  /** Gives the record the key that the value has at a path, or else refuses the value. */
  function alignKey(value: unknown, record: unknown, path: KeyPath): void {
    const { keys, isPrimary, isMultiEntry } = path;
    const live = valueAt(value, keys);
    const stored = valueAt(record, keys);
    const agree =
      isMultiEntry && Array.isArray(stored) && Array.isArray(live)
        ? stored.every((entry, index) => areSameKey(live[index], entry))
        : areSameKey(live, stored);
    // A class may keep its primary key private, since no wrapper needs to see that in advance.
    if (agree || (isPrimary && live === undefined)) return;
    if (stored === undefined) {
      // IndexedDB does not call a class's getters either.
      if (!hasOwn(Object(valueAt(value, keys.slice(0, -1))), keys.at(-1)!)) return;
      const hasRoomForKey =
        isPrimary && isPlainObject(record) && isObject(valueAt(record, keys.slice(0, -1)) ?? {});
      if (hasRoomForKey || isEnvelope(record)) return setAt(record, keys, live);
    }
    throw unsupported(
      keys.join('.'),
      'A type changes the key at this key path. Keep the key in a plain field, and index that.',
    );
  }

  function write(value: unknown): unknown {
    // Its tree is an object, in which a store would generate a key that no value could take.
    if (value === undefined) return value;
    let record = trees.write(value);
    refuseEmptiedErrors(value, record);
    // With the root's fields beside `$`, an index that is made later finds them too.
    if (isEnvelope(record) && isPlainObject(record.$)) {
      const fields: Fields = { ...record.$! };
      // A reader would take it for a table.
      delete fields.$symbolKeys;
      record = { ...fields, ...record };
    }
    for (const path of keyPaths()) alignKey(value, record, path);
    const getsKey = generatedAt && valueAt(record, generatedAt) === undefined;
    if (getsKey) removeUndefined(record, generatedAt);
    if (keyPath !== null && !Object.isExtensible(value) && hasTables(record)) {
      checkTakesKey(getsKey ? withTrialKey(trees.write(value), generatedAt) : record);
    }
    return record;
  }

  /** A frozen value may come back frozen, and then only its own reviver can give it its key. */
  function checkTakesKey(record: unknown): void {
    if (survives(revive, record)) return;
    throw unsupported(
      '',
      'The value has no room for a generated key, or for one that its type leaves out. Put it in a plain object.',
    );
  }

  function revive(record: unknown): unknown {
    if (!hasTables(record)) return record;
    const value = trees.read(record);
    for (const keys of primaryPaths) {
      const key = valueAt(record, keys);
      if (areSameKey(valueAt(value, keys), key)) continue;
      // Its type leaves the key out, so the value would make a second row when it is put back.
      if (valueAt(trees.write(value), keys) == null) setAt(value, keys, key);
    }
    return value;
  }

  return {
    writeThrough(owner, name) {
      intercept(owner, name, (call, args) => {
        // Without arguments, the platform throws its own error.
        if (args.length > 0) args[0] = write(args[0]);
        try {
          return call(...args);
        } catch (error) {
          throw locateCloneError(error, isEnvelope(args[0]) ? args[0].$ : args[0]);
        }
      });
    },

    read(record, primaryKey) {
      try {
        return revive(record);
      } catch (cause) {
        const parts = primaryPaths.map((keys) => valueAt(record, keys));
        const key =
          keyPath === null ? primaryKey() : typeof keyPath === 'string' ? parts[0] : parts;
        const { code, path } = cause instanceof TypesonError ? cause : ({} as TypesonError);
        const message = `The row with the key ${JSON.stringify(key)} in "${store.name}" cannot be read. ${cause}`;
        const error = new TypesonError(code ?? 'BAD_PAYLOAD', message, { cause });
        // Not enumerable, so that a logged error does not show the row's data.
        defineOwn(error, 'record', record, false);
        throw Object.assign(error, { key, path });
      }
    },
  };
}
