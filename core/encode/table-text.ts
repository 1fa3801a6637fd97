// Writing `$types` as text is several times quicker than building an object for it.
import { namesAt, type Parts } from './document.js';
import type { Place } from './place.js';

/** The text of an entry after its path, and by the last key of that path, after its parent's. */
interface Endings {
  bare: string;
  byKey: Map<string, string>;
}

/** By type name. */
export type EntryEndings = Map<unknown, Endings>;

// Records repeat a few short keys. Others are a dictionary's, and would only hold on to memory.
const MOST_KEYS = 256;
const LONGEST_KEY = 64;

function endingsOf(place: Place, known: EntryEndings): Endings {
  let endings = known.get(place.names);
  if (!endings) {
    endings = { bare: ['":', JSON.stringify(namesAt(place)), ',"'].join(''), byKey: new Map() };
    if (typeof place.names === 'string') known.set(place.names, endings);
  }
  return endings;
}

/** Gives `undefined` if the table is empty, or a path needs JSON's escapes. */
export function tableText({ typed, paths }: Parts, known: EntryEndings): string | undefined {
  let text = '{"';
  const last = typed.length - 1;
  if (last < 0) return undefined;
  for (let index = 0; index <= last; index++) {
    const place = typed[index];
    const { parent, key } = place;
    const { bare, byKey } = endingsOf(place, known);
    if (typeof key === 'string' && parent?.parent && index < last) {
      // The fewer pieces the text has, the sooner the engine has joined them.
      let ending = byKey.get(key);
      if (ending === undefined) {
        ending = ['.', paths.component(key), bare].join('');
        if (byKey.size === MOST_KEYS) byKey.clear();
        if (paths.areVerbatim && key.length <= LONGEST_KEY) byKey.set(key, ending);
      }
      text = text + paths.prefixOf(parent) + ending;
    } else {
      text = text + paths.of(place) + (index < last ? bare : bare.slice(0, -2));
    }
  }
  return paths.areVerbatim ? text + '}' : undefined;
}
