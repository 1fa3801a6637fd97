// An IndexedDB store that keeps classes, with a backup as text. It uses no other package.
// It runs in a browser, and with-packages/indexeddb.js runs it in Node.
import { parseAsync, stringifyAsync } from 'typekeep';
import { wrapIndexedDB } from 'typekeep/indexeddb';

function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function open(factory, name, storeOptions) {
  const opening = factory.open(name);
  opening.onupgradeneeded = () => opening.result.createObjectStore(name, storeOptions);
  return resultOf(opening);
}

const reading = (database) => database.transaction(database.name).objectStore(database.name);

function writing(database, change) {
  return new Promise((resolve, reject) => {
    const transaction = database.transaction(database.name, 'readwrite');
    transaction.oncomplete = () => resolve();
    transaction.onabort = () => reject(transaction.error);
    try {
      change(transaction.objectStore(database.name));
    } catch (error) {
      reject(error);
      transaction.abort();
    }
  });
}

/** `storeOptions` are those of `createObjectStore`. */
export async function openStore(name, codec, storeOptions) {
  const live = await open(wrapIndexedDB(indexedDB, codec), name, storeOptions);
  // A backup holds the records as they are stored, so it needs none of the classes.
  const bare = await open(indexedDB, name, storeOptions);

  return {
    put: (value, key) => writing(live, (store) => store.put(value, key)),
    get: (key) => resultOf(reading(live).get(key)),

    async dump() {
      const store = reading(bare);
      const [keys, records] = await Promise.all([store.getAllKeys(), store.getAll()].map(resultOf));
      return stringifyAsync(keys.map((key, index) => [key, records[index]]));
    },
    async restore(text) {
      // A transaction ends as soon as it has nothing to do, so all waiting comes before it.
      const entries = await parseAsync(text);
      await writing(bare, (store) => {
        store.clear();
        for (const [key, record] of entries)
          store.put(record, store.keyPath === null ? key : undefined);
      });
    },

    close() {
      live.close();
      bare.close();
    },
  };
}
