import 'fake-indexeddb/auto';
import Dexie from 'dexie';
import test from 'ava';
import { wrap } from 'idb';
import { dexieAddon, wrapIndexedDB } from '../../indexeddb/index.ts';

/** Gives a wrapped database whose one row, under the key `['a', 1]`, has an unknown type. */
async function withUnreadableRow() {
  const factory = new IDBFactory();
  const request = factory.open('test');
  request.onupgradeneeded = () =>
    request.result
      .createObjectStore('rows', { keyPath: ['owner.name', 'id'] })
      .put({ owner: { name: 'a' }, id: 1, lost: {}, $types: { lost: 'Gone' } });
  await wrap(request);
  const opening = wrapIndexedDB(factory).open('test');
  return new Promise((resolve) => (opening.onsuccess = () => resolve(opening.result)));
}

test('a row that cannot be read is named by its compound key', async (t) => {
  const transaction = (await withUnreadableRow()).transaction('rows');
  transaction.objectStore('rows').getAll();
  await new Promise((resolve) => (transaction.onabort = resolve));
  t.like(transaction.error, { code: 'UNREGISTERED_TYPE', key: ['a', 1], path: 'lost' });
});

test('a listener for the failure may abort the transaction by itself', async (t) => {
  const transaction = (await withUnreadableRow()).transaction('rows');
  const request = transaction.objectStore('rows').get(['a', 1]);
  request.onsuccess = () => t.fail();
  request.onerror = () => transaction.abort();
  await new Promise((resolve) => (transaction.onabort = resolve));
  t.is(request.error.code, 'UNREGISTERED_TYPE');
  t.is(transaction.error, null);
});

test("an edit fails, and changes nothing, if Dexie's rows do not come from the addon", async (t) => {
  const indexedDB = wrapIndexedDB(new IDBFactory());
  const db = new Dexie('test', { indexedDB, IDBKeyRange, addons: [dexieAddon] });
  t.teardown(() => db.close());
  db.version(1).stores({ rows: 'id' });
  // This stands for a Dexie that reads all rows before it edits the first.
  const readAhead = (table) => ({
    ...table,
    getMany: (request) => table.getMany(request).then((rows) => [...rows]),
  });
  db.use({
    stack: 'dbcore',
    level: 1000,
    create: (below) => ({ table: (name) => readAhead(below.table(name)) }),
  });
  const rows = [1, 2].map((id) => ({ id, n: 0 }));
  await db.rows.bulkPut(rows);
  await t.throwsAsync(db.rows.toCollection().modify({ n: 1 }), {
    message: /does not fit this version of Dexie/,
  });
  t.deepEqual(await db.rows.toArray(), rows);
});
