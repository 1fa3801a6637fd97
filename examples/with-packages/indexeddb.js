// Stores a class instance with a cycle and a Blob, backs the store up as text, and restores it.
import 'fake-indexeddb/auto';
import { createCodec, fieldsType, postmessage } from 'typekeep';
import { openStore } from '../indexeddb-store.js';

class Note {
  constructor(id, attachment) {
    this.id = id;
    this.attachment = attachment;
    this.links = new Set();
  }
}

const codec = createCodec([postmessage, { Note: fieldsType(Note) }]);

const note = new Note(1, new Blob(['hello'], { type: 'text/plain' }));
note.links.add(note);

const notes = await openStore('notes', codec, { keyPath: 'id' });
await notes.put(note);
const text = await notes.dump();
console.log(text);

const backup = await openStore('backup', codec, { keyPath: 'id' });
await backup.restore(text);
const copy = await backup.get(1);
console.log(`A ${copy.constructor.name} with the attachment "${await copy.attachment.text()}"`);
console.log('It links to itself:', copy.links.has(copy));
