// Runs the notes app's database in Node: it stores notes under the first schema, and upgrades them.
// For the app itself, run `npm run notes` in the folder above.
import 'fake-indexeddb/auto';
import { findNotes, openDatabase, openFirstVersion } from './database.js';
import { Note } from './model.js';

const first = openFirstVersion();
for (const text of ['Buy tea #shop', 'Read https://example.com/tea #later']) {
  const note = new Note(text);
  // The first version knew no tags.
  delete note.tags;
  await first.notes.add(note);
}
first.close();

const db = openDatabase();
const [note] = await findNotes(db, 'later');
console.log(`A ${note.constructor.name} with a ${note.bookmark.constructor.name}: ${note}`);

await db.notes.update(note.id, (row) => row.rewrite('Order at https://example.org #shop'));
console.log('To shop:', (await findNotes(db, 'shop')).map(String).sort().join('; '));
