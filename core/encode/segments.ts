import { REFERENCE, SEGMENTS } from '../format.js';
import { Place, rootPlace } from './place.js';

/** Up to here a graph is written nested, as typeson writes and reads it. */
const MOST_NESTED_LEVELS = 500;

/** Each cut costs a reference, and each level lengthens every path below it. */
const SEGMENT_LEVELS = 8;

/** Tells whether a walked graph nests too deep for key paths and `JSON.stringify`. */
export function isDeep(root: Place, deepest: number): boolean {
  if (deepest <= MOST_NESTED_LEVELS) return false;
  // A Map and its entries are two levels of the document, but one of the value.
  const levelAt = [0];
  for (let place: Place | undefined = root; place; place = place.next) {
    const { depth, isFresh, value } = place;
    levelAt[depth] = levelAt[depth - 1] + (isFresh ? 0 : 1);
    if (levelAt[depth] > MOST_NESTED_LEVELS && isContainer(value)) return true;
  }
  return false;
}

function isContainer(output: unknown): boolean {
  return typeof output === 'object' && output !== null && !(output instanceof Place);
}

/** Cuts a walked graph into a list of shallow segments, and gives the place of that list. */
export function cutIntoSegments(root: Place): Place {
  const segments: unknown[] = [];
  const list = rootPlace(segments);
  list.names = SEGMENTS;
  list.next = root;
  for (let previous = list, place; (place = previous.next); previous = place) {
    // An observer may have asked for paths, which are about to change.
    place.path = place.reference = undefined;
    for (let link = place.parent; link?.reference; link = link.parent) {
      link.path = link.reference = undefined;
    }
    const { parent, key, value, depth } = place;
    if (parent && (depth % SEGMENT_LEVELS !== 1 || !isContainer(value))) continue;
    if (parent) previous.insert(parent, key, place, depth).names = REFERENCE;
    place.parent = list;
    place.key = segments.push(value) - 1;
  }
  return list;
}
