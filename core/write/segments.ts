import { REFERENCE, SEGMENTS } from '../format.js';
import { isContainer, Place, targetOf } from './place.js';

/** Each cut costs a reference, and each level lengthens every path below it. */
const SEGMENT_LEVELS = 8;
const MAX_PATH_LENGTH = 128;

/** Cuts a walked graph into a list of segments with short paths, and gives the place of that list. */
export function cutIntoSegments(root: Place): Place {
  const segments: unknown[] = [];
  const list = new Place(undefined, '', segments);
  list.names = SEGMENTS;
  list.next = root;
  for (let previous = list, place; (place = previous.next); previous = place) {
    const { parent, key, depth } = place;
    // The parent may have moved, which shortens this path.
    place.moveTo(parent, key);
    const isTooLong = place.pathLength > MAX_PATH_LENGTH;
    const startsSegment = isContainer(place)
      ? isTooLong || depth % SEGMENT_LEVELS === 1
      : isTooLong && place.names && place.value !== undefined && !targetOf(place);
    if (parent && !startsSegment) continue;
    if (parent) previous.append(parent.member(key, place)).names = REFERENCE;
    place.moveTo(list, segments.push(place.value) - 1);
  }
  return list;
}
