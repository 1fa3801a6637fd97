// Decides where the values of a walked graph stand. Each entry of `$types` and each reference
// spells a whole path, so long paths can cost far more than the data.
import { isIndex } from '../../platform/arrays.js';
import { isObject } from '../../platform/objects.js';
import { SHORT_STRING } from '../format.js';
import type { Draft, Walk } from '../layer.js';
import { moveToShortestPaths } from './shortest-paths.js';
import { pathCostOf, type PathCost } from './path-cost.js';
import type { Paths } from './paths.js';
import { isContainer, targetOf, type Place } from './place.js';
import { cutIntoSegments } from './segments.js';

/** Deeper values are moved or cut up: `JSON.stringify` and recursive readers may overflow the stack. */
const MAX_LEVELS = 500;

/** A document's paths are excessive if longer than both `characters` and `timesData` × its data. */
type Excess = readonly [characters: number, timesData: number];

const WORTH_MOVING: Excess = [16384, 6];
const WORTH_SEGMENTS: Excess = [1e7, 100];

/** Counts the levels of the value, where a Map and its entry pairs count as one. */
function isTooDeep(root: Place): boolean {
  const levelAt = [0];
  for (let place: Place | undefined = root; place; place = place.next) {
    const level = (levelAt[place.depth] = levelAt[place.depth - 1] + (place.isFresh ? 0 : 1));
    if (level > MAX_LEVELS && isContainer(place)) return true;
  }
  return false;
}

/** About the characters that a container adds to the text, without what its objects hold. */
function textLengthOf(container: object): number {
  const members: unknown[] = Object.values(container);
  // Each member has a comma, and quotes or brackets. A key has quotes and a colon.
  let length = 3 * members.length;
  if (!Array.isArray(container)) for (const key of Object.keys(container)) length += key.length + 3;
  for (let index = 0; index < members.length; index++) {
    const member = members[index];
    if (!isObject(member)) length += String(member).length;
  }
  return length;
}

/** Tells whether the paths of a document are as long as `Excess` says. */
function reaches({ characters, entries }: PathCost, root: Place, [least, times]: Excess): boolean {
  // Each entry has two characters of data or more, which mostly saves measuring the data.
  if (characters <= Math.max(least, times * 2 * entries)) return false;
  let dataLength = 0;
  for (let place: Place | undefined = root; place; place = place.next) {
    if (!isContainer(place) || ArrayBuffer.isView(place.value)) continue;
    dataLength += textLengthOf(place.value as object);
    if (times * dataLength >= characters) return false;
  }
  return true;
}

function isOmitted(output: unknown): boolean {
  return output === undefined || typeof output === 'function' || typeof output === 'symbol';
}

/** Writes a place if it is a reference, and tells whether it gets an entry in `$types`. */
function writeReferenceAndKeep(place: Place, paths: Paths): boolean {
  const target = targetOf(place);
  if (!target) return !isOmitted(place.value) || !place.parent || Array.isArray(place.parent.value);
  const { value, names } = target;
  // What was left out at its first occurrence is left out here too, and a long string is repeated.
  const isRepeated =
    isOmitted(value) || (!names && typeof value === 'string' && value.length > SHORT_STRING);
  place.write(isRepeated ? value : paths.referenceTo(target));
  if (isRepeated) place.names = undefined;
  return !isRepeated;
}

/** Lists the places with type names that pass a test, in the order of `$types`. */
export function namedPlaces(root: Place, passes: (place: Place) => boolean): Place[] {
  // An object lists its keys that are indexes first, and the table must be the same as text.
  const indexes: Place[] = [];
  const others: Place[] = [];
  for (let place: Place | undefined = root; place; place = place.next) {
    if (place.names === undefined || !passes(place)) continue;
    (place.parent === root && isIndex(place.key) ? indexes : others).push(place);
  }
  return indexes.length > 0 ? [...indexes, ...others] : others;
}

/** Writes the references of a graph whose places are final. */
export function toDraft(root: Place, paths: Paths): Draft {
  const entries = namedPlaces(root, (place) => writeReferenceAndKeep(place, paths));
  return { data: root.value, entries };
}

/**
 * Keeps the order of the walk where that is cheap enough. Else it moves shared objects to their
 * shortest paths, and as the last resort it cuts the graph into segments.
 *
 * @param mayMove `false` skips the moving.
 */
export function layOut({ root, paths, engine, deepest, pathCost }: Walk, mayMove = true): Draft {
  let needsSegments = deepest > MAX_LEVELS && isTooDeep(root);
  if (pathCost.entries === 0 && !needsSegments) return { data: root.value, entries: [] };
  if (mayMove && pathCost.hasShortcut && (needsSegments || reaches(pathCost, root, WORTH_MOVING))) {
    const suitsOnePass = moveToShortestPaths(root, engine);
    // A one-pass reader (see shortest-paths.ts) refuses segments, which is better than a misreading.
    needsSegments = (needsSegments && !suitsOnePass) || isTooDeep(root);
    pathCost = pathCostOf(root);
  }
  return toDraft(
    needsSegments || reaches(pathCost, root, WORTH_SEGMENTS) ? cutIntoSegments(root) : root,
    paths,
  );
}
