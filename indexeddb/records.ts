// Turns a value into the record of one store, and back. A record is the value's tree, in which
// each key path of the store must lead to the same key as in the value.
import { TypesonError } from '../core/errors.js';
import { survives } from '../platform/brands.js';
import { hasOwn, isObject, isPlainObject, type Fields } from '../platform/objects.js';
import { intercept } from './intercept.js';
import { removeUndefined, setAt, split, valueAt, type KeyPath } from './key-paths.js';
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
  return table === true ? hasOwn(tree as Fields, '$') : isPlainObject((table as Fields)?.$);
}

/** Tells whether a row was stored without the wrapper, with a `$types` that is its own data. */
function hasForeignTypes(record: unknown): boolean {
  const table = (record as Fields | undefined)?.$types;
  return table !== undefined && !isPlainObject(table) && !isEnvelope(record);
}

export function recordsOf(
  store: IDBObjectStore,
  keyPaths: () => KeyPath[],
  trees: Trees,
  factory: IDBFactory,
): Records {
  const { keyPath } = store;
  /** Where the store puts the keys that it generates, if inside the records. */
  const generatedAt = store.autoIncrement && keyPath !== null && split(keyPath as string);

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
    if (generatedAt && valueAt(record, generatedAt) === undefined) {
      removeUndefined(record, generatedAt);
      if (isObject(value) && !Object.isExtensible(value)) checkTakesKey(value, generatedAt);
    }
    return record;
  }

  /** A frozen value may come back frozen, and then only its own reviver can give it its key. */
  function checkTakesKey(value: unknown, keys: string[]): void {
    const trial = trees.write(value);
    setAt(trial, keys, 1);
    if (survives(revive, trial)) return;
    throw unsupported('', 'The value has no room for a generated key. Put it in a plain object.');
  }

  function revive(record: unknown): unknown {
    const value = hasForeignTypes(record) ? record : trees.read(record);
    // Without its generated key, the value would make a second row when it is put back.
    const lacksKey = (root: unknown): boolean => valueAt(root, generatedAt as string[]) == null;
    if (generatedAt && value !== record && lacksKey(value) && lacksKey(trees.write(value))) {
      setAt(value, generatedAt, valueAt(record, generatedAt));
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
        const keyAt = (path: string): unknown => valueAt(record, split(path));
        const key =
          keyPath === null
            ? primaryKey()
            : typeof keyPath === 'string'
              ? keyAt(keyPath)
              : Array.from(keyPath, keyAt);
        const { code, path } = cause instanceof TypesonError ? cause : ({} as TypesonError);
        const message = `The row with the key ${JSON.stringify(key)} in "${store.name}" cannot be read. ${cause}`;
        const error = new TypesonError(code ?? 'BAD_PAYLOAD', message, { cause });
        throw Object.assign(error, { key, path });
      }
    },
  };
}
