import { isIndex } from '../../platform/arrays.js';
import { defineOwn, isObject, isPlainObject, type Fields } from '../../platform/objects.js';
import { hasReservedKey, type TypeNames } from '../format.js';
import { Place, VAST_PATH, type Paths } from './place.js';
import { cutIntoSegments, isDeep } from './segments.js';
import type { Walker } from './walker.js';

/** A document before it is put together, as a tree or as text. */
export interface Parts {
  data: unknown;
  /** The places that have an entry in `$types`. */
  typed: Place[];
  paths: Paths;
  symbolKeys: Fields | undefined;
}

function isOmitted(output: unknown): boolean {
  return output === undefined || typeof output === 'function' || typeof output === 'symbol';
}

/** Writes a place if it is a reference, and tells whether it has an entry in `$types`. */
function settle(place: Place, paths: Paths): boolean {
  const target = place.value;
  if (!(target instanceof Place)) {
    return !isOmitted(target) || !place.parent || Array.isArray(place.parent.value);
  }
  // Where the first sight left nothing to refer to, this one is left out alike.
  const isKept = !isOmitted(target.value);
  place.write(isKept ? paths.referenceTo(target) : target.value);
  return isKept;
}

/**
 * The places with names, in the order in which an object would list their paths.
 *
 * @param paths Given to write the references, and to leave out what the document will not hold.
 */
export function typedPlaces(root: Place, paths?: Paths): Place[] {
  const indexed: Place[] = [];
  const others: Place[] = [];
  for (let place: Place | undefined = root; place; place = place.next) {
    if (place.names === undefined || (paths && !settle(place, paths))) continue;
    (place.parent === root && isIndex(place.key) ? indexed : others).push(place);
  }
  return indexed.length > 0 ? indexed.concat(others) : others;
}

/** The entry of `$types` for a place. */
export function namesAt({ names }: Place): TypeNames {
  return Array.isArray(names) ? [...names].reverse() : names!;
}

/** Lays out what a finished walk found, and writes the references. */
export function toParts(walker: Walker): Parts {
  const { paths, iteration } = walker;
  const symbolLists = iteration?.symbolLists.size ? iteration.symbolLists : undefined;
  let { root } = walker;
  // In a segment, the paths below a key named `$symbolKeys` cannot be taken for the table's.
  const hasRivalKey =
    symbolLists && isObject(root.value) && isObject((root.value as Fields).$symbolKeys);
  // Each symbol key escapes the path before it again, which can double it.
  const hasVastOwner = (): boolean =>
    [...symbolLists!.keys()].some((owner) => paths.of(owner).length > VAST_PATH);
  if (hasRivalKey || isDeep(root, walker.deepest) || (symbolLists && hasVastOwner()))
    root = cutIntoSegments(root);

  let symbolKeys: Fields | undefined;
  for (const [owner, list] of symbolLists ?? []) {
    defineOwn((symbolKeys ??= {}), paths.of(owner), list.value);
  }

  const typed = walker.hasNames || root !== walker.root ? typedPlaces(root, paths) : [];
  return { data: root.value, typed, paths, symbolKeys };
}

/** The keys that a document adds to its data, or to `{$: data}` if it `isWrapped`. */
export function tablesOf({ typed, paths, symbolKeys }: Parts, isWrapped: boolean): Fields {
  const table: Fields = {};
  for (const place of typed) {
    const path = paths.of(place);
    if (path === '__proto__') defineOwn(table, path, namesAt(place));
    else table[path] = namesAt(place);
  }
  const tables: Fields = {};
  if (isWrapped) tables.$types = typed.length > 0 || symbolKeys ? { $: table } : true;
  else if (typed.length > 0) tables.$types = table;
  if (symbolKeys) tables.$symbolKeys = symbolKeys;
  return tables;
}

/** The document as a tree, for `encapsulate`. */
export function toTree(parts: Parts): unknown {
  const { data } = parts;
  const isReserved = hasReservedKey(data);
  if (parts.typed.length === 0 && !parts.symbolKeys && !isReserved) return data;
  const isWrapped = isReserved || !isPlainObject(data);
  return Object.assign(isWrapped ? { $: data } : (data as Fields), tablesOf(parts, isWrapped));
}
