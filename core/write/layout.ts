// Decides where the values of a walked graph stand. Each entry of `$types` and each reference
// spells a whole path, so long paths can cost far more than the data.
import { isIndex } from '../../platform/arrays.js';
import { isObject } from '../../platform/objects.js';
import type { Draft, Walk } from '../seams.js';
import { moveToShortestPaths } from './homes.js';
import type { Paths } from './paths.js';
import { isContainer, listFrom, targetOf, type Place } from './place.js';
import { cutIntoSegments } from './segments.js';

/** Readers that use recursion, and `JSON.stringify`, can be trusted up to here. */
const MOST_LEVELS = 500;

/** A reader lets references repeat only so much of the strings that are longer than this. */
const SHORT_STRING = 256;

interface Survey {
  /** The places that have type names. */
  named: Place[];
  /** About the characters in all paths, and never more. */
  pathCost: number;
  /** Whether a reference stands nearer to the root than its target. */
  hasShortcut: boolean;
}

function survey(root: Place): Survey {
  const named: Place[] = [];
  let pathCost = 0;
  let hasShortcut = false;
  for (let place: Place | undefined = root; place; place = place.next) {
    if (place.names === undefined) continue;
    const target = targetOf(place);
    named.push(place);
    pathCost += place.pathLength + (target ? target.pathLength : 0);
    if (target && place.depth < target.depth) hasShortcut = true;
  }
  return { named, pathCost, hasShortcut };
}

/** Counts the levels of the value, of which a Map and its entries are one. */
function isTooDeep(root: Place): boolean {
  const levelAt = [0];
  return listFrom(root).some((place) => {
    const level = (levelAt[place.depth] = levelAt[place.depth - 1] + (place.isFresh ? 0 : 1));
    return level > MOST_LEVELS && isContainer(place);
  });
}

/** About the characters in the text of the data, without any paths. */
function dataCost(root: Place): number {
  let cost = 0;
  for (const { value } of listFrom(root).filter(isContainer)) {
    if (ArrayBuffer.isView(value)) continue;
    for (const [key, member] of Object.entries(value as object)) {
      cost +=
        (Array.isArray(value) ? 1 : key.length + 4) +
        (isObject(member) ? 2 : String(member).length + 2);
    }
  }
  return cost;
}

function isOmitted(output: unknown): boolean {
  return output === undefined || typeof output === 'function' || typeof output === 'symbol';
}

/** Writes a place if it is a reference, and tells whether it gets an entry in `$types`. */
function settle(place: Place, paths: Paths): boolean {
  const target = targetOf(place);
  if (!target) return !isOmitted(place.value) || !place.parent || Array.isArray(place.parent.value);
  const { value, names } = target;
  // What was left out at its first sight is left out here too, and a long string is repeated.
  const isRepeated =
    isOmitted(value) || (!names && typeof value === 'string' && value.length > SHORT_STRING);
  place.write(isRepeated ? value : paths.referenceTo(target));
  if (isRepeated) place.names = undefined;
  return !isRepeated;
}

/** An object lists its keys that are indexes first, and the table must be the same as text. */
export function inTableOrder(places: Place[], root: Place): Place[] {
  const hasIndexAsPath = ({ parent, key }: Place): boolean => parent === root && isIndex(key);
  const first = places.filter(hasIndexAsPath);
  return first.length > 0 ? first.concat(places.filter((place) => !hasIndexAsPath(place))) : places;
}

/** Writes the references of a graph whose places are final. */
export function toDraft(root: Place, paths: Paths, named = survey(root).named): Draft {
  const entries = named.filter((place) => settle(place, paths));
  return { data: root.value, entries: inTableOrder(entries, root) };
}

/**
 * Keeps the order of the walk where that is cheap enough. Else it moves shared objects to their
 * shortest paths, and as the last resort it cuts the graph into segments.
 *
 * @param mayMove `false` skips the moving.
 */
export function layOut({ root, paths, registry, deepest, hasNames }: Walk, mayMove = true): Draft {
  let isDeep = deepest > MOST_LEVELS && isTooDeep(root);
  if (!hasNames && !isDeep) return { data: root.value, entries: [] };
  let found = survey(root);
  // Each entry has two characters of data or more, which mostly saves measuring the data.
  const pathsCostOver = (characters: number, timesTheData: number): boolean =>
    found.pathCost > Math.max(characters, timesTheData * 2 * found.named.length) &&
    found.pathCost > timesTheData * dataCost(root);

  const shouldMove = mayMove && found.hasShortcut && (isDeep || pathsCostOver(16384, 6));
  if (shouldMove && moveToShortestPaths(root, registry)) {
    isDeep = isTooDeep(root);
    found = survey(root);
  }
  return isDeep || pathsCostOver(1e7, 100)
    ? toDraft(cutIntoSegments(root), paths)
    : toDraft(root, paths, found.named);
}
