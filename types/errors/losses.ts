// What follows, after the walk, from the parts that were left out of errors.
import { locate, type TypesonError } from '../../core/errors.js';
import type { Walk } from '../../core/layer.js';
import { omit } from '../../core/write/omission.js';
import { listFrom, targetOf, type Place } from '../../core/write/place.js';
import type { Fields } from '../../platform/objects.js';

/** A container, the key that it lost (none for a member of a Map or Set), and why. */
type Loss = [holder: Place, key: string | number | undefined, problem: unknown];

export interface Pruned {
  /** The places of errors, each with whether its payload is the built-in one. */
  errors: Map<Place | undefined, boolean | undefined>;
  /** The places inside them. */
  inside: Set<Place | undefined>;
  losses: Loss[];
  /** The place that the walk is visiting. */
  current: Place | undefined;
}

/** The problem of a part that is no reason to fail outside an error either. */
export const HARMLESS = {};

/** An object that also stands outside any error must not lose a part there without a word. */
function refuseSharedLosses(
  walk: Walk,
  { errors, inside, losses }: Pruned,
  referrers: Map<Place, Place[]>,
): void {
  const mayOmit = (problem: unknown): boolean =>
    problem === HARMLESS ||
    (walk.options.onUnsupported === 'omit' &&
      (problem as TypesonError | undefined)?.code === 'UNSUPPORTED_VALUE');
  /** Each place that holds a loss at any depth, with the rest of the path to it. */
  const affected = new Map<Place, [rest: string, problem: unknown]>();
  const note = (place: Place, rest: string, problem: unknown): unknown =>
    errors.has(place) || affected.has(place) || affected.set(place, [rest, problem]);
  for (const [holder, key, problem] of losses) {
    if (!mayOmit(problem)) note(holder, key === undefined ? '' : `.${key}`, problem);
  }
  // A Map also iterates over what is added on the way.
  for (const [place, [rest, problem]] of affected) {
    if (!inside.has(place)) throw locate(problem, () => walk.steps.pathOf(walk, place) + rest);
    note(place.parent!, `.${place.key}${rest}`, problem);
    for (const referrer of referrers.get(place) ?? []) note(referrer, rest, problem);
  }
}

/** Leaves out each property that has nothing left, or it would pass for one that was empty. */
function dropEmptied(
  walk: Walk,
  { errors, inside, losses }: Pruned,
  referrers: Map<Place, Place[]>,
): void {
  const emptied = new Set<Place>();
  /** What holds the target of a reference must stay. */
  const needed = new Set<Place>();
  for (let { parent } of referrers.keys()) {
    for (; parent && !needed.has(parent); parent = parent.parent) needed.add(parent);
  }
  const membersLeft = new Map<Place, number>();
  const lose = (holder: Place, count: number): void => {
    const { value, isFresh } = holder;
    // The entry of a Map is nothing without either half.
    const size = (): number =>
      isFresh
        ? 1
        : Array.isArray(value)
          ? value.length
          : Object.values(value as object).filter((member) => member !== undefined).length;
    const left = (membersLeft.get(holder) ?? size()) - count;
    membersLeft.set(holder, left);
    if (left === 0 && !errors.has(holder) && !needed.has(holder)) emptied.add(holder);
  };
  // A lost element still counts, as `null`.
  for (const [holder, key] of losses) lose(holder, typeof key === 'number' ? 1 : 0);
  const properties: Place[] = [];
  for (const place of emptied) {
    const occurrences = [place, ...(referrers.get(place) ?? [])];
    if (!occurrences.every((occurrence) => inside.has(occurrence))) continue;
    for (const occurrence of occurrences) lose(occurrence.parent!, 1);
    // An element stays, and so must all that it refers to.
    if (occurrences.every(({ key }) => typeof key === 'string'))
      occurrences.forEach((occurrence) => properties.push(occurrence));
  }
  // Inner ones come first in the list, while their holders are still there.
  for (const place of properties) {
    omit(walk, place);
    losses.push([place.parent!, place.key, HARMLESS]);
  }
  for (const place of inside) {
    if (place!.parent!.value === undefined) place!.names = place!.value = undefined;
  }
}

export function settleLosses(walk: Walk, pruned: Pruned): void {
  const { errors, losses } = pruned;
  if (losses.length === 0) return;
  const places = listFrom(walk.root);
  const referrers = new Map<Place, Place[]>();
  for (const place of places) {
    const target = targetOf(place);
    if (target && !referrers.get(target)?.push(place)) referrers.set(target, [place]);
  }
  refuseSharedLosses(walk, pruned, referrers);

  dropEmptied(walk, pruned, referrers);
  for (const [holder, key] of losses) {
    if (!errors.get(holder)) continue;
    const payload = holder.value as Fields;
    // A standard key that is enumerable is listed in `fields` as well.
    delete (payload.fields as Fields | undefined)?.[key!];
    if (payload.name === undefined) payload.message ??= '';
  }
}
