// Follows one factory down to its stores. Each object on the way is the platform's own, and gets
// own methods in front of its prototype's, so `instanceof` and `event.target` hold.
import { createCodec } from '../core/codec.js';
import { TypesonError } from '../core/errors.js';
import { defineOwn, type Fields } from '../platform/objects.js';
import { postmessage } from '../presets/postmessage.js';
import { registerDexieAddon } from './dexie-addon.js';
import { intercept, listenFirst } from './intercept.js';
import { keyPathsOf } from './key-paths.js';
import { NATIVE } from './native-factory.js';
import { reviveReads } from './reads.js';
import { recordsOf } from './records.js';
import { treesOf, type RecordCodec } from './trees.js';

/**
 * Gives an `IDBFactory` whose stores take and give live values, such as instances of your classes.
 * The given factory stays as it is. If it is itself wrapped, the new codec replaces the old one.
 * If Dexie 4 has been imported, {@link dexieAddon} becomes one of its default add-ons.
 *
 * @param codec A codec or a `Typeson` with the `postmessage` preset. Default: that preset alone.
 * @throws {TypesonError} `BAD_OPTION` for a codec that would change what IndexedDB uses as keys.
 * @example
 * const codec = createCodec([postmessage, { Note: fieldsType(Note) }]);
 * const db = new Dexie('app', { indexedDB: wrapIndexedDB(indexedDB, codec), IDBKeyRange });
 */
export function wrapIndexedDB(factory: IDBFactory, codec?: RecordCodec): IDBFactory;
export function wrapIndexedDB(
  factory: IDBFactory,
  codec: RecordCodec = createCodec(postmessage),
  surplus?: unknown,
): IDBFactory {
  if (!factory?.open || surplus) {
    const message = 'Call wrapIndexedDB(indexedDB, codec), and pass options to the codec.';
    throw new TypesonError('BAD_OPTION', message);
  }
  const native = ((factory as unknown as Fields)[NATIVE] ?? factory) as IDBFactory;
  const trees = treesOf(codec);
  registerDexieAddon();

  function adoptStore(store: IDBObjectStore): void {
    const { mode } = store.transaction;
    const known = mode === 'readwrite' ? keyPathsOf(store) : [];
    // An upgrade can add an index between two writes.
    const keyPaths = mode === 'versionchange' ? () => keyPathsOf(store) : () => known;
    const records = recordsOf(store, keyPaths, trees, native);
    records.writeThrough(store, 'put');
    records.writeThrough(store, 'add');
    reviveReads(store, store, records);
    adoptResults(store, ['index', 'createIndex'], (index: IDBIndex) =>
      reviveReads(index, store, records),
    );
  }

  function adoptTransaction(transaction: IDBTransaction): void {
    adoptResults(transaction, ['objectStore'], adoptStore);
  }

  function adoptDatabase(database: IDBDatabase): void {
    adoptResults(database, ['transaction'], adoptTransaction);
    adoptResults(database, ['createObjectStore'], adoptStore);
  }

  function adoptOpenRequest(request: IDBOpenDBRequest): void {
    const adopt = (): void => {
      adoptOnce(request.result, adoptDatabase);
      if (request.transaction) adoptOnce(request.transaction, adoptTransaction);
    };
    listenFirst(request, 'upgradeneeded', adopt);
    listenFirst(request, 'success', adopt);
  }

  const wrapped: IDBFactory = Object.create(native);
  defineOwn(wrapped, NATIVE, native, false);
  // The platform's methods refuse any `this` but the real factory.
  for (const name of ['open', 'deleteDatabase', 'databases', 'cmp'] as const) {
    if (native[name]) defineOwn(wrapped, name, native[name].bind(native), false);
  }
  adoptResults(wrapped, ['open'], adoptOpenRequest);
  return wrapped;
}

const adopted = /* @__PURE__ */ new WeakSet<object>();

/** The platform gives the same store or index each time that it is asked for one. */
function adoptOnce<Value extends object>(value: Value, adopt: (value: Value) => void): void {
  if (adopted.has(value)) return;
  adopted.add(value);
  adopt(value);
}

/** Adopts what some methods of an object return. */
function adoptResults<Value extends object>(
  owner: object,
  names: string[],
  adopt: (value: Value) => void,
): void {
  for (const name of names) {
    intercept<Value>(owner, name, (call, args) => {
      const value = call(...args);
      adoptOnce(value, adopt);
      return value;
    });
  }
}
