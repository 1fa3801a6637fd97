import { escapeKeyPathComponent } from '../../platform/key-path.js';
import { REFERENCE } from '../format.js';
import type { Place } from './place.js';

/** Joining each prefix of a longer path into one string would take quadratic memory. */
export const MAX_JOINED_PATH = 4096;

/** V8 makes one piece of a shorter sum of strings cheaply enough when it is used. */
const SHORTEST_TO_JOIN = 33;

const SLASH = 47;
const BACKSLASH = 92;
const TILDE = 126;

const isSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdfff;

/** Tells whether a key needs no escape, neither in a path nor in JSON. */
function isVerbatim(key: string): boolean {
  for (let index = 0; index < key.length; index++) {
    const code = key.charCodeAt(index);
    // Below the slash are the control characters, both quotes and the dot.
    if (code < SLASH || code === BACKSLASH || code === TILDE || isSurrogate(code)) return false;
  }
  return key !== '';
}

/** Spells the key paths of places, each prefix once. */
export class Paths {
  /** Whether every path so far can stand between quotes in JSON as it is. */
  areVerbatim = true;

  of(place: Place): string {
    const { parent } = place;
    if (!parent) return '';
    const key = this.component(place.key);
    return parent.parent ? this.prefixOf(parent) + ('.' + key) : '' + key;
  }

  /** The path of a place below the root, kept for the paths of its children. */
  prefixOf(place: Place): string {
    if (place.path !== undefined) return place.path;
    const reference = this.referenceTo(place);
    // Cut from the reference, so that the two share their memory.
    return (place.path ??= reference.slice(1));
  }

  /** `#` and the path. */
  referenceTo(place: Place): string {
    if (place.reference !== undefined) return place.reference;
    if (!place.parent) return REFERENCE;
    if (place.parent.reference === undefined && place.parent.parent) {
      // Ancestors go first, in a loop, so that depth costs no stack.
      const unspelled: Place[] = [];
      for (let link = place.parent; link.parent && !link.reference; link = link.parent)
        unspelled.push(link);
      while (unspelled.length > 0) this.referenceTo(unspelled.pop()!);
    }
    const key = this.component(place.key);
    const prefix = place.parent.reference;
    if (!prefix) return (place.reference = REFERENCE + key);
    // V8 keeps a sum of strings in pieces until one of its characters is read. Reading one joins
    // the prefix once, and not again for each path below. A vast path must stay in pieces.
    if (prefix.length >= MAX_JOINED_PATH) place.path = this.prefixOf(place.parent) + ('.' + key);
    else if (prefix.length >= SHORTEST_TO_JOIN) prefix.charCodeAt(0);
    return (place.reference = prefix + ('.' + key));
  }

  /** Spells one key of a path. */
  component(key: string | number): string | number {
    if (typeof key === 'number' || isVerbatim(key)) return key;
    const escaped = escapeKeyPathComponent(key);
    this.areVerbatim &&= JSON.stringify(escaped).length === escaped.length + 2;
    return escaped;
  }
}
