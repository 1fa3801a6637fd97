// What the browser tests run in the page. It is bundled, with the library's source.
import { Dexie } from 'dexie';
import { exportDB, importInto } from 'dexie-export-import';
import { wrapIndexedDB } from '../../../indexeddb/index.ts';
import { codecs, Money, Note, User } from '../../indexeddb/support/jobs.js';

export { jobNames, runJob } from '../../indexeddb/support/jobs.js';

function open(name, factory) {
  const db = new Dexie(name, { indexedDB: factory, IDBKeyRange });
  db.version(1).stores({ notes: '++id' });
  return db;
}

/** Backs a database up and restores it through a Dexie on the bare factory, as the manual says. */
export async function backUp() {
  const wrapped = wrapIndexedDB(indexedDB, codecs.codec);
  const [user, fee] = [new User('ann'), new Money(5)];
  const note = new Note({ id: 1, author: user, owner: user, fee, sum: fee, no: undefined });
  user.notes = new Set([note]);
  await open('original', wrapped).notes.put(note);

  const backup = await exportDB(await new Dexie('original').open());
  await importInto(open('restored', indexedDB), backup, { acceptNameDiff: true });

  const copy = await open('restored', wrapped).notes.get(1);
  return {
    hasClasses: copy instanceof Note && copy.owner instanceof User && copy.sum.cents === 5,
    isShared: copy.author === copy.owner && copy.fee === copy.sum && copy.owner.notes.has(copy),
    keys: Object.keys(copy).sort(),
  };
}
