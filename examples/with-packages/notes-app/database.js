import { Dexie } from 'dexie';
import { dexieAddon, wrapIndexedDB } from 'typekeep/indexeddb';
import { codec } from './model.js';

/** Opens the database as the app's first version did, which had no tags. */
export function openFirstVersion() {
  const db = new Dexie('notes', {
    indexedDB: wrapIndexedDB(indexedDB, codec),
    IDBKeyRange,
    addons: [dexieAddon],
  });
  db.version(1).stores({ notes: '++id, edited' });
  return db;
}

export function openDatabase() {
  const db = openFirstVersion();
  db.version(2)
    .stores({ notes: '++id, edited, *tags' })
    // The upgrade gets instances, so it can call their methods.
    .upgrade((transaction) => transaction.notes.toCollection().modify((note) => note.analyse()));
  return db;
}

/** Lists the notes with a tag, or all of them, newest first. */
export async function findNotes(db, tag) {
  const notes = tag ? db.notes.where('tags').equals(tag).distinct() : db.notes.toCollection();
  return (await notes.sortBy('edited')).reverse();
}
