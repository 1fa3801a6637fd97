// An IndexedDB store that keeps classes. It runs in a browser; with-packages/indexeddb.js runs it in Node.
import { parseAsync, stringifyAsync } from 'typekeep';

function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** `storeOptions` are those of `createObjectStore`. */
export async function openStore(name, typeson, storeOptions) {
  const opening = indexedDB.open(name);
  opening.onupgradeneeded = () => opening.result.createObjectStore(name, storeOptions);
  const database = await resultOf(opening);

  const reading = () => database.transaction(name).objectStore(name);
  const writing = (change) =>
    new Promise((resolve, reject) => {
      const transaction = database.transaction(name, 'readwrite');
      transaction.oncomplete = () => resolve();
      transaction.onabort = () => reject(transaction.error);
      try {
        change(transaction.objectStore(name));
      } catch (error) {
        reject(error);
        transaction.abort();
      }
    });

  return {
    put: (value, key) => writing((store) => store.put(typeson.encapsulate(value), key)),
    get: async (key) => typeson.revive(await resultOf(reading().get(key))),

    // Records are dumped as they are stored, so neither of these needs to know the classes.
    async dump() {
      const store = reading();
      const [keys, records] = await Promise.all([store.getAllKeys(), store.getAll()].map(resultOf));
      return stringifyAsync(keys.map((key, index) => [key, records[index]]));
    },
    async restore(text) {
      // A transaction ends as soon as it has nothing to do, so all waiting comes before it.
      const entries = await parseAsync(text);
      await writing((store) => {
        store.clear();
        for (const [key, record] of entries)
          store.put(record, store.keyPath === null ? key : undefined);
      });
    },

    close: () => database.close(),
  };
}
