// The part of indexeddb.js that runs in the page.
import { createCodec, fieldsType, postmessage } from '../dist/esm/index.js';
import { wrapIndexedDB } from '../dist/esm/indexeddb/index.js';

class Note {}
class User {}

const codec = createCodec([postmessage, { Note: fieldsType(Note), User: fieldsType(User) }]);

/** The same rows, as instances or as plain objects. */
function makeRows(count, hasClasses) {
  const make = (Class, fields) => (hasClasses ? Object.assign(new Class(), fields) : fields);
  return Array.from({ length: count }, (_, id) =>
    make(Note, {
      id,
      text: `The text of note number ${id}`,
      edited: new Date(1e12 + id),
      tags: ['inbox', `tag ${id % 20}`],
      owner: make(User, { name: `user ${id % 100}`, joined: new Date(1e12) }),
    }),
  );
}

const settled = (target, type = 'success') =>
  new Promise((resolve, reject) => {
    target.addEventListener(type, () => resolve(target.result));
    target.addEventListener('error', () => reject(target.error));
  });

/** Puts the rows into a new database in one transaction, and reads them with `getAll`. */
export async function measure(isWrapped, count, indexes) {
  const factory = isWrapped ? wrapIndexedDB(indexedDB, codec) : indexedDB;
  const rows = makeRows(count, isWrapped);
  const opening = factory.open('bench');
  opening.onupgradeneeded = () => {
    const store = opening.result.createObjectStore('notes', { keyPath: 'id' });
    for (const path of indexes) store.createIndex(path, path);
  };
  const db = await settled(opening);

  const start = performance.now();
  const transaction = db.transaction('notes', 'readwrite');
  const store = transaction.objectStore('notes');
  for (const row of rows) store.put(row);
  await settled(transaction, 'complete');
  const written = performance.now();
  const copies = await settled(db.transaction('notes').objectStore('notes').getAll());
  const end = performance.now();

  db.close();
  await settled(factory.deleteDatabase('bench'));
  const isRight = copies.length === count && copies.at(-1).owner instanceof User === isWrapped;
  if (!isRight) throw new Error('The rows did not come back.');
  return { put: written - start, read: end - written, both: end - start };
}
