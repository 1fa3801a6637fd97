// Puts the data and its tables together. docs/format.md calls this the envelope.
import { isPlainObject, setOwn, type Fields } from '../../platform/objects.js';
import { hasReservedKey, type TypeNames } from '../format.js';
import type { Draft, Walk } from '../layer.js';
import type { Paths } from './paths.js';
import type { Place } from './place.js';

/** The entry of `$types` for a place. */
export function entryOf({ names }: Place): TypeNames {
  return Array.isArray(names) ? [...names].reverse() : names!;
}

/** Tells whether the data must stand under `$`, since it cannot take the tables as keys. */
export function needsWrapper(data: unknown): boolean {
  return hasReservedKey(data) || !isPlainObject(data);
}

/** Puts the data of a draft and its tables into one tree. */
export function assemble({ data, entries, moreTables }: Draft, paths: Paths): unknown {
  if (entries.length === 0 && !moreTables) {
    return hasReservedKey(data) ? { $: data, $types: true } : data;
  }
  const table: Fields = {};
  // Places that share their list of names share their entry too. See read/sharing.ts.
  let lists: Map<unknown, TypeNames> | undefined;
  for (const place of entries) {
    const entry = lists?.get(place.names) ?? entryOf(place);
    if (Array.isArray(entry)) (lists ??= new Map()).set(place.names, entry);
    setOwn(table, paths.of(place), entry);
  }
  if (needsWrapper(data)) return { $: data, $types: { $: table }, ...moreTables };
  return Object.assign(data as Fields, entries.length > 0 && { $types: table }, moreTables);
}

/** The document of a finished walk as a tree. */
export function toTree(walk: Walk): unknown {
  return assemble(walk.steps.layOut(walk), walk.paths);
}
