// Fast path: the table as text. See docs/architecture.md.
import type { Draft, Walk } from '../layer.js';
import { entryOf } from './document.js';
import type { Paths } from './paths.js';
import type { Place } from './place.js';

// Bounds on the cache of endings. Records repeat a few short keys and low indexes, and others are
// unlikely to recur.
const MAX_KEYS = 256;
const MAX_ENDING_LENGTH = 100;
const MAX_INDEX = 128;

/** In the place of a key: the ending follows the whole path. */
const NO_KEY = -1;

/**
 * All of an entry that follows its parent's path, up to the quote that opens the next: `.at":"date","`.
 * The fewer pieces a text has, the sooner the runtime has joined them, so `join` makes this one piece.
 */
function endingOf(place: Place, key: string | number, paths: Paths): string {
  const dotAndKey = key === NO_KEY ? '' : `.${paths.component(key)}`;
  return [dotAndKey, '":', JSON.stringify(entryOf(place)), ',"'].join('');
}

/** Writes the members of `$types`. Gives `undefined` if a path needs JSON's escapes. */
export function tableText({ entries }: Draft, { paths, engine }: Walk): string | undefined {
  const { entryEndings } = engine;
  let text = '"';
  let lastNames: unknown;
  let endings: Map<string | number, string> | undefined;
  for (let index = 0; index < entries.length; index++) {
    const place = entries[index];
    const { parent, names } = place;
    if (names !== lastNames) endings = entryEndings.get((lastNames = names));
    const isNested = parent?.parent !== undefined;
    const key =
      isNested && (typeof place.key === 'string' || place.key < MAX_INDEX) ? place.key : NO_KEY;
    let ending = endings?.get(key);
    if (ending === undefined) {
      ending = endingOf(place, key, paths);
      if (paths.areVerbatim && typeof names === 'string' && ending.length < MAX_ENDING_LENGTH) {
        if (!endings || endings.size === MAX_KEYS) entryEndings.set(names, (endings = new Map()));
        endings.set(key, ending);
      }
    }
    const start = key === NO_KEY ? paths.of(place) : paths.prefixOf(parent!);
    text = text + start + (index < entries.length - 1 ? ending : ending.slice(0, -2));
  }
  return paths.areVerbatim ? text : undefined;
}
