// The last resort for doubts, when a replacer acts otherwise in a trial: one with a flag or a counter.
// A value is matched with the equal member that is missing from where it stood.
import { locate, valueError } from '../../core/errors.js';
import type { Walk } from '../../core/layer.js';
import type { Place } from '../../core/write/place.js';
import { hasOwn, type Fields } from '../../platform/objects.js';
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
  return { sources, count: values.filter(isEqual).length, taken: 0, hasSigns };
}

/** A list is taken to keep its order. */
function choose({ key }: Place, doubt: Doubt, candidates: Candidates): unknown {
  const { value, before, guess, isInWrapper } = doubt;
  const { sources, count, hasSigns } = candidates;
  const isElement = typeof key === 'number';
  if (isElement && count === sources.length) return sources[candidates.taken++];
  const old = shownOf(before?.members?.[key]);
  const keepsPosition = !isElement || (key === 0 && !isInWrapper);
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
    if (before || typeof place.key !== 'string') continue;
    const origin = tracer.underKey(value, place.key);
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
