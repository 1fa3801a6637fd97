// Makes a tree look like its value. IndexedDB reads a stored tree by key paths, so what the
// platform clones by itself must stay as it is: `undefined`, shared objects, cycles and containers.
import { REFERENCE } from '../../core/format.js';
import type { Draft, Layer, Walk } from '../../core/layer.js';
import { toDraft } from '../../core/write/layout.js';
import { pathCostOf } from '../../core/write/path-cost.js';
import { listFrom, namesOf, type Place } from '../../core/write/place.js';
import { moveToShortestPaths } from '../../core/write/shortest-paths.js';
import { isPlainObject } from '../../platform/objects.js';
import { createNatives, fillNatives, type Natives } from './native-containers.js';
import { repeatEntries } from './repeated-entries.js';

/** The platform clones by recursion, and V8 runs out of stack some way past this depth. */
const MAX_CLONED_DEPTH = 1000;

/** The average length of a path in `$types` from which shared objects move to shorter paths. */
const LONG_PATH = 100;

/** Paths that take more characters than both of these, in all and on average, need segments. */
const MAX_PATH_CHARACTERS = 1e7;
const MAX_AVERAGE_PATH = 1000;

const hasMembers = ({ value }: Place): boolean => Array.isArray(value) || isPlainObject(value);

/** How many of its target's outer types a reference skips. See `REFERENCE`. */
const typesSkippedBy = (reference: Place): number =>
  Number((reference.names as string).slice(REFERENCE.length));

/** Tells whether a reader could tell from the value alone that a reference means its target. */
function canShare(reference: Place): boolean {
  const { target } = reference;
  // A reference with types of its own is a payload, which two different instances may have.
  if (!target || target.target || typeof reference.names !== 'string') return false;
  if (target.value === undefined) return false;
  const skipped = typesSkippedBy(reference);
  return hasMembers(target) || skipped === 0 || skipped === namesOf(target).length;
}

/** Gives the place of a reference the very value and the types that its target has. */
function share(reference: Place, natives?: Natives): void {
  const target = reference.target!;
  const names = namesOf(target).slice(typesSkippedBy(reference));
  if (names.length > 0 && !hasMembers(target)) {
    // Such a payload cannot show that it is shared, so the two entries are one list.
    if (!Array.isArray(target.names)) target.names = names;
    reference.names = target.names;
  } else {
    reference.names = names.length > 1 ? names : names[0];
  }
  reference.write(natives?.get(target)?.value ?? target.value);
}

/** Shortens the paths if that pays, and tells whether the tree can then keep the value's shape. */
function fitsThePlatform(walk: Walk): boolean {
  if (walk.deepest > MAX_CLONED_DEPTH) return false;
  if (walk.pathCost.hasShortcut && walk.pathCost.characters > LONG_PATH * walk.pathCost.entries) {
    moveToShortestPaths(walk.root, walk.engine);
    walk.pathCost = pathCostOf(walk.root);
  }
  const { characters, entries } = walk.pathCost;
  return characters <= Math.max(MAX_PATH_CHARACTERS, MAX_AVERAGE_PATH * entries);
}

function layOutLikeValue(walk: Walk): Draft {
  const { root, paths } = walk;
  const places = listFrom(root);
  const targets = new Map<Place, Place>();
  for (const place of places) if (canShare(place)) targets.set(place, place.target!);
  const natives = createNatives(walk, places, targets);
  for (const reference of targets.keys()) share(reference, natives);
  const { data, entries } = toDraft(root, paths);
  fillNatives(walk, natives);
  return { data: natives.get(root)?.value ?? data, entries: repeatEntries(entries, targets) };
}

export const lookAlike: Layer = {
  name: 'lookAlike',
  only: 'tree',
  hooks: {
    layOut: (next) => (walk) => {
      // socket.io turns the tree into JSON.
      if (walk.has('attachments')) return next(walk);
      // A root keeps its `undef`, since a message event in Node has `null` for `undefined`.
      for (let place = walk.root.next; place; place = place.next) {
        if (place.names !== 'undef') continue;
        place.names = undefined;
        place.write(undefined);
      }
      if (!walk.has('symbolKeys') && fitsThePlatform(walk)) return layOutLikeValue(walk);
      // The references stay, except for those that add no depth, such as one to a Date.
      for (const place of listFrom(walk.root)) {
        if (canShare(place) && !place.target!.names && !hasMembers(place.target!)) share(place);
      }
      return next(walk);
    },

    // A program may edit a stored tree without knowing about `$types`, and leave an entry behind.
    recover: (next) => (reading, slot, revivers) => {
      if (slot.payload != null && slot.type!.name !== 'undef') return next(reading, slot, revivers);
      slot.value = slot.payload;
      return true;
    },
  },
};
