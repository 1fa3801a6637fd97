// The last resort for doubts, when a replacer acts otherwise in a trial: one with a flag or a counter.
// A value is matched with the equal member that is missing from where it stood.
import { locate, valueError } from '../../core/errors.js';
import type { Walk } from '../../core/layer.js';
import type { Place } from '../../core/write/place.js';
import { hasOwn, isObject, type Fields } from '../../platform/objects.js';
import { keysOf, kindOf, shownOf } from './origins.js';
import type { Doubt, Tracer } from './tracing.js';
import { isSigned, mapKeyOf } from './twins.js';

/** What a container's doubts about one value have in common. */
interface Candidates {
  /** The members that they may come from. */
  sources: unknown[];
  /** How often the container holds the value, and how many of those have been matched. */
  count: number;
  taken: number;
  /** Whether the value is a zero, and the replacer has kept the signs that twins.ts gave. */
  hasSigns: boolean;
  /** If the container is the end of a list, as `list.slice(2)` is: how many elements it lacks. */
  skipped: number;
}

function skippedBy(list: Fields, members: Fields): number {
  if (!Array.isArray(list) || !Array.isArray(members)) return 0;
  const fitsAt = (start: number): boolean =>
    list.every((element, index) => {
      const old = shownOf(members[start + index]);
      return isObject(element) ? isObject(old) : Object.is(element, old);
    });
  const missing = members.length - list.length;
  return missing > 0 && fitsAt(missing) && !fitsAt(0) ? missing : 0;
}

/** @param placed The members that have been found in another container. */
function candidatesFor(holder: Fields, { value, before }: Doubt, placed: Set<unknown>): Candidates {
  // No member has left a container that is written elsewhere, as in `{ data: row, version: 0 }`.
  const isElsewhere = before?.written !== undefined && before.written !== holder;
  const members = (!isElsewhere && before?.members) || {};
  const values = Object.values(holder);
  const hasSigns =
    value === 0 && values.some(isSigned) && Object.values(members).map(shownOf).some(isSigned);
  const isEqual = (other: unknown): boolean =>
    hasSigns ? Object.is(other, value) : other === value;
  const hasLeft = (key: string | number): boolean =>
    !hasOwn(holder, key) || (hasSigns && holder[key] === 0 && !isEqual(holder[key]));
  const sources = keysOf(members)
    .filter((key) => Array.isArray(holder) || hasLeft(key))
    .map((key) => members[key])
    .filter((member) => isEqual(shownOf(member)) && !placed.has(member));
  const count = values.filter(isEqual).length;
  return { sources, count, taken: 0, hasSigns, skipped: skippedBy(holder, members) };
}

/** A list is taken to keep its order. */
function choose({ key }: Place, doubt: Doubt, candidates: Candidates): unknown {
  const { value, before, guess, isInWrapper } = doubt;
  const { sources, count, hasSigns, skipped } = candidates;
  const isElement = typeof key === 'number';
  if (isElement && count === sources.length) return sources[candidates.taken++];
  const old = shownOf(before?.members?.[key]);
  if (isElement && skipped > 0) return before!.members![key + skipped];
  // A zero in a wrapper is more likely a constant than a copy of `undefined`.
  const keepsPosition = isInWrapper ? !isElement && value !== 0 : !isElement || key === 0;
  const isSwapped = hasSigns && sources.length > 0 && old === value && !Object.is(old, value);
  if (keepsPosition && !isSwapped && (guess || old === value)) return guess;
  if (sources.every((source) => kindOf(source) === kindOf(sources[0]))) return sources[0];
  throw valueError(
    'UNSUPPORTED_VALUE',
    'The replacer moves equal payloads of different types, such as 1n and "1", in a way that cannot be told apart. Rearrange the value before you write it.',
  );
}

/** Gives for each place the member that it comes from, if any. */
export function eliminate(
  doubts: Map<Place, Doubt>,
  tracer: Tracer,
  walk: Walk,
): Map<Place, unknown> {
  const found = new Map<Place, unknown>();
  // A copy in a new position, as in `{ data: { ...row } }`, still has the keys of its members.
  for (const [place, { value, before }] of doubts) {
    if (before) continue;
    const origin = tracer.soleOrigin(value, typeof place.key === 'string' ? place.key : undefined);
    if (origin && !origin.isPlaced) found.set(place, origin);
  }
  const placed = new Set(found.values());
  const byHolder = new Map<Fields, Map<unknown, Candidates>>();
  for (const [place, doubt] of doubts) {
    if (found.has(place)) continue;
    const holder = (place.parent?.value ?? {}) as Fields;
    const byValue = byHolder.get(holder) ?? new Map<unknown, Candidates>();
    byHolder.set(holder, byValue);
    const id = mapKeyOf(doubt.value);
    if (!byValue.has(id)) byValue.set(id, candidatesFor(holder, doubt, placed));
    try {
      found.set(place, choose(place, doubt, byValue.get(id)!));
    } catch (error) {
      throw locate(error, () => walk.paths.of(place));
    }
  }
  return found;
}
