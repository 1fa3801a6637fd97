// Settles doubts by experiment. After the real pass, the replacer runs on a second copy of the value,
// in which the primitives in doubt are marked: they differ a little, by their kinds. The mark that
// then stands at a position tells what the replacer has put there.
import type { Walk } from '../../core/layer.js';
import type { Place } from '../../core/write/place.js';
import { hasOwn, isObject, type Fields } from '../../platform/objects.js';
import { eliminate } from './elimination.js';
import type { Replacer } from './json-steps.js';
import { asOrigin, keysOf, kindOf, Origin, originsOf, shownOf } from './origins.js';
import { runPass, type Pass } from './pass.js';
import { copiesOf } from './shown.js';
import type { Doubt } from './tracing.js';
import { isSigned, mapKeyOf } from './twins.js';

/** What a trial finds in the place of a marked member. */
const UNMARKED = Symbol();
const UNKNOWN = Symbol();

/** A value that most code treats as it treats `value`. Parsers of numbers skip a thin space. */
function nudge(value: unknown, steps: number): unknown {
  if (typeof value !== 'number') return value + '\u2009'.repeat(steps);
  return value + steps * Math.max(Math.abs(value) * Number.EPSILON, Number.MIN_VALUE);
}

/** More than the kinds that one primitive has in a document. */
const MOST_STEPS = 1024;

/** Tells of differences that the first trial's marks do not explain: the replacer has a state. */
const hasDiverged = (tried: Fields, written: Fields): boolean =>
  keysOf(written).some(
    (key) =>
      typeof tried[key] !== typeof written[key] ||
      isObject(tried[key]) !== isObject(written[key]) ||
      (isSigned(written[key]) && Object.is(tried[key], 0)),
  );

/** Gives the member whose mark stands at a place, or else `UNMARKED` or `UNKNOWN`. */
type Trial = (place: Place) => unknown;

/**
 * The first trial marks only typed values, and a `0` as `-0`, which few replacers can notice. The
 * second marks all, in the opposite order, so that the two disagree if a mark sways a sort.
 */
function runTrial(
  walk: Walk,
  real: Origin[],
  replacer: Replacer,
  { doubts }: Pass,
  isFirst: boolean,
): Trial {
  const ranksByValue = new Map([...doubts.values()].map(({ value }) => [value, new Map()]));
  const marked = new Map<unknown, unknown>();
  function mark(member: unknown): unknown {
    const value = shownOf(member);
    const ranks = ranksByValue.get(value)!;
    const kind = kindOf(member);
    if (isFirst && !kind) return value;
    if (kind && !ranks.has(kind)) ranks.set(kind, ranks.size + 1);
    const rank = ranks.get(kind) ?? 0;
    const result =
      isFirst && value === 0 && rank === 1 ? -0 : nudge(value, isFirst ? rank : MOST_STEPS - rank);
    marked.set(mapKeyOf(result), member);
    return result;
  }
  function ask(this: unknown, key: string, value: unknown): unknown {
    const result = replacer.call(this, key, value);
    // An edit of a marked value still comes from that value.
    const isNew = !marked.has(mapKeyOf(result)) && !ranksByValue.has(result);
    return marked.has(mapKeyOf(value)) && isNew && typeof result === typeof value ? value : result;
  }

  /** For each container of the real pass, the trial's if that has come to the same size. */
  const holders = new Map<Place | undefined, Fields | undefined>();
  try {
    const origins = originsOf(walk.root, copiesOf(walk.root));
    real.forEach(({ members }, index) => {
      for (const key of members ? keysOf(members) : []) {
        const member = members![key];
        if (ranksByValue.has(shownOf(member))) (origins[index].shown as Fields)[key] = mark(member);
      }
    });
    holders.set(undefined, { '': runPass(walk, origins, ask).root.value });
  } catch {
    // The replacer cannot bear the marks, so this trial tells nothing.
  }
  return ({ parent, key, value }) => {
    const unread: Place[] = [];
    for (let link = parent; link && !holders.has(link); link = link.parent) unread.push(link);
    for (const link of unread.reverse()) {
      const twin = holders.get(link.parent)?.[link.key];
      const written = link.value as Fields;
      const isAlike =
        isObject(twin) &&
        keysOf(twin).length === keysOf(written).length &&
        !(isFirst && hasDiverged(twin as Fields, written));
      holders.set(link, isAlike ? (twin as Fields) : undefined);
    }
    const found = holders.get(parent)?.[key];
    if (found === undefined) return UNKNOWN;
    // A list with another element in the place of a zero has been ordered otherwise.
    const isReordered = isFirst && typeof key === 'number' && value === 0 && found !== 0;
    return marked.get(mapKeyOf(found)) ?? (isReordered ? UNKNOWN : UNMARKED);
  };
}

/** A product keeps the sign of a zero, so `{ ...row, total: row.count * 3 }` can look like a move. */
const isBesideSource = ({ parent, key }: Place, source: Origin): boolean =>
  typeof key === 'string' &&
  key !== source.place.key &&
  hasOwn(parent?.value ?? {}, `${source.place.key}`);

/** Gives the places that are in doubt their types. */
export function settleDoubts(walk: Walk, origins: Origin[], replacer: Replacer, pass: Pass): void {
  if (pass.doubts.size === 0) return;
  const firstTrial = runTrial(walk, origins, replacer, pass, true);
  const isSignKept = [...pass.doubts].some(
    ([place, { value }]) => value === 0 && firstTrial(place) instanceof Origin,
  );
  let secondTrial: Trial | undefined;

  function settle(place: Place, found: unknown): void {
    const origin = asOrigin(found);
    if (origin && typeof origin.shown === typeof place.value) pass.giveTypes(place, origin);
  }

  function findByTrials(place: Place, doubt: Doubt): unknown {
    const { value } = doubt;
    const guess = doubt.isInWrapper ? undefined : doubt.guess;
    const first = firstTrial(place);
    // The trial has put another payload here, and not the one that this may be an edit of.
    if (first instanceof Origin && first.shown !== value && !doubt.guess) return UNKNOWN;
    // One trial is enough for a zero, unless JSON or a Set may have dropped its sign, or arithmetic made it.
    const isZeroClear =
      first instanceof Origin
        ? Object.is(value, 0) && !isBesideSource(place, first)
        : !guess && (isSignKept || typeof place.key === 'string');
    if (first === UNKNOWN || (value === 0 && isZeroClear)) return first;
    const second = (secondTrial ??= runTrial(walk, origins, replacer, pass, false))(place);
    if (first instanceof Origin) {
      if (value === 0) return second === UNMARKED ? guess : first;
      return kindOf(first) === kindOf(second) ? first : UNKNOWN;
    }
    // The replacer has written a constant, or has worked the value out.
    if (second === UNMARKED) return guess;
    return second instanceof Origin && value !== 0 ? UNKNOWN : second;
  }

  const unsettled = new Map<Place, Doubt>();
  for (const [place, doubt] of pass.doubts) {
    const found = findByTrials(place, doubt);
    if (found === UNKNOWN) unsettled.set(place, doubt);
    else settle(place, found);
  }
  for (const [place, found] of eliminate(unsettled, pass.tracer, walk)) settle(place, found);
}
