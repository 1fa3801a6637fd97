// The app's two classes, and the codec that keeps them.
import { classType, createCodec, fieldsType, postmessage } from 'typekeep';

/** A web page that a note is about. Its address is private, so it needs a `classType`. */
export class Bookmark {
  #url;

  constructor(address) {
    this.#url = new URL(address);
  }

  get site() {
    return this.#url.hostname;
  }

  toJSON() {
    return this.#url.href;
  }
}

/** A note is only its fields, so `fieldsType` keeps it, and indexes can read them. */
export class Note {
  /** The store generates it. */
  id;
  edited = new Date();

  constructor(text) {
    this.text = text;
    this.analyse();
  }

  /** Finds the `#tags` and the first link in the text. */
  analyse() {
    this.tags = this.text.match(/(?<=^#|\s#)\w+/g) ?? [];
    const address = this.text
      .split(/\s+/)
      .find((word) => /^https?:/.test(word) && URL.canParse(word));
    this.bookmark = address && new Bookmark(address);
  }

  rewrite(text) {
    this.text = text;
    this.edited = new Date();
    this.analyse();
  }

  toString() {
    return this.bookmark ? `${this.text} (${this.bookmark.site})` : this.text;
  }
}

export const codec = createCodec([
  postmessage,
  { Note: fieldsType(Note), Bookmark: classType(Bookmark) },
]);
