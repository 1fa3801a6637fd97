// Our reader needs one entry for a typed value inside a shared object. But typeson reads each
// occurrence by itself, and an edit of a stored tree may remove the one that has the entries. So
// they are repeated under each occurrence.
import type { Place } from '../../core/write/place.js';

/** Nested sharing multiplies the paths, so a table may only double, or grow by this many entries. */
const FREE_REPEATS = 256;

function liesInside(place: Place, ancestor: Place): boolean {
  while (place.depth > ancestor.depth) place = place.parent!;
  return place === ancestor;
}

/** @param targets For each later occurrence of a shared value, its first. */
export function repeatEntries(entries: Place[], targets: Map<Place, Place>): Place[] {
  if (targets.size === 0 || entries.length === 0) return entries;
  const occurrences = new Map<Place, Place[]>();
  for (const [place, target] of targets) {
    // The paths around a cycle have no end.
    if (liesInside(place, target)) continue;
    if (!occurrences.has(target)) occurrences.set(target, []);
    occurrences.get(target)!.push(place);
  }
  const all = [...entries];
  const limit = entries.length + Math.max(FREE_REPEATS, entries.length);
  // The loop also comes to the entries that it adds.
  for (const entry of all) {
    const keysUpwards: (string | number)[] = [];
    for (let place = entry; place.parent; place = place.parent) {
      keysUpwards.push(place.key);
      for (const occurrence of occurrences.get(place.parent) ?? []) {
        if (all.length === limit) return all;
        const repeat = keysUpwards.reduceRight((at, key) => at.member(key, undefined), occurrence);
        repeat.names = entry.names;
        all.push(repeat);
      }
    }
  }
  return all;
}
