// The page of the notes app. It needs no network once it has loaded.
import { liveQuery } from 'dexie';
import { findNotes, openDatabase } from './database.js';
import { Note } from './model.js';

const db = openDatabase();
const { text, tag } = document.forms.notes.elements;

function button(label, onclick) {
  return Object.assign(document.createElement('button'), { textContent: label, onclick });
}

function itemFor(note) {
  const item = document.createElement('li');
  item.append(
    Object.assign(document.createElement('span'), { textContent: `${note} ` }),
    button('Done', () => db.notes.update(note.id, (row) => row.rewrite(`${row.text} #done`))),
    button('Delete', () => db.notes.delete(note.id)),
  );
  return item;
}

let subscription;
function showNotes() {
  subscription?.unsubscribe();
  subscription = liveQuery(() => findNotes(db, tag.value)).subscribe((notes) => {
    document.querySelector('ul').replaceChildren(...notes.map(itemFor));
  });
}

document.forms.notes.onsubmit = (event) => {
  event.preventDefault();
  db.notes.add(new Note(text.value));
  text.value = '';
};
tag.oninput = showNotes;
showNotes();
