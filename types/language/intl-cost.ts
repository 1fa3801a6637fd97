// What formatters take to build. Their memory outweighs their time, so the costs are in bytes. The
// figures beside them are from Node 20 and 26, by bench/build-costs.js.
import type { StateObject } from '../../core/spec.js';
import { defineOwn, type Fields } from '../../platform/objects.js';
import { charge, maxBuildCostOf, stringsOf } from '../shared/cost.js';
import type { Formatter } from './intl-options.js';

/** A Collator or a NumberFormat keeps about 1 kB. */
const LIGHT_FORMATTER = 2_000;
/** A DateTimeFormat keeps 24 kB. This is less, so that all that writers write pay for themselves. */
const DATE_FORMATTER = 14_000;
/** Some also load rules for spelling numbers: those of these calendars, and Hawaiian ones. */
const SPELLING_RULES: [RegExp, number][] = [
  [/hebrew|"haw/i, 370_000],
  [/chinese|dangi|japanese/i, 150_000],
];
/** Checking a language tag takes quadratic time. */
const PAIR_OF_CHARACTERS = 1 / 50;

/** Leads from a stand-in to its formatter. It is registered, since bundles may differ. */
const ORIGINAL = /* @__PURE__ */ Symbol.for('typekeep.formatter');
const METHODS = ['format', 'formatToParts', 'formatRange', 'formatRangeToParts', 'resolvedOptions'];

interface FormatterState extends StateObject {
  /** The options of the formatters with spelling rules; in a reader, with the first of each. */
  spellingFormatters?: Map<string, Formatter | undefined>;
  /** What a reader has spent on further copies of those. */
  repeatedCost?: number;
}

function spellingCostOf(text: string): number {
  return SPELLING_RULES.find(([pattern]) => pattern.test(text))?.[1] ?? 0;
}

/** The same for equal options in any order, since a database may reorder keys. */
function keyOf(options: Fields): string {
  return JSON.stringify(
    Object.keys(options)
      .sort()
      .map((key) => [key, typeof options[key], String(options[key])]),
  );
}

/** Counts the cost of a formatter. The spelling rules of equal ones count once. */
export function chargeFormatter(name: string, options: Fields, state: FormatterState = {}): void {
  const text = stringsOf(options);
  const isForDates = name === 'DateTimeFormat';
  let cost = isForDates ? DATE_FORMATTER : LIGHT_FORMATTER;
  for (const value of Object.values(options)) {
    if (typeof value === 'string') cost += value.length ** 2 * PAIR_OF_CHARACTERS;
  }
  const spellingCost = isForDates ? spellingCostOf(text) : 0;
  if (spellingCost > 0) {
    const known = (state.spellingFormatters ??= new Map());
    const key = keyOf(options);
    if (!known.has(key)) {
      known.set(key, undefined);
      cost += spellingCost;
    }
  }
  charge(state, cost, text.length);
}

/** Makes an object of its own that has an equal formatter do its work. */
function standIn(formatter: Formatter): Formatter {
  const copy = Object.create(Object.getPrototypeOf(formatter)) as Formatter;
  const methods = formatter as unknown as Record<string, (() => unknown) | undefined>;
  for (const name of METHODS) defineOwn(copy, name, methods[name]?.bind(formatter), false);
  defineOwn(copy, ORIGINAL, formatter, false);
  return copy;
}

/** Gives the formatter behind a stand-in, and any other value as it is. */
export function originalOf<Value extends object>(value: Value): Value {
  return (value as { [ORIGINAL]?: Value })[ORIGINAL] ?? value;
}

/**
 * Builds a formatter that has been charged for. Each copy of one with spelling rules loads them
 * anew, so once such copies have used up `maxBuildCost`, further ones stand in for the first.
 */
export function buildWithinBudget(
  name: string,
  options: Fields,
  build: (options: Fields) => Formatter,
  state: FormatterState = {},
): Formatter {
  const known = name === 'DateTimeFormat' ? state.spellingFormatters : undefined;
  const key = known ? keyOf(options) : '';
  if (!known?.has(key)) return build(options);
  const first = known.get(key);
  if (!first) return known.set(key, build(options)).get(key)!;
  state.repeatedCost = (state.repeatedCost ?? 0) + spellingCostOf(stringsOf(options));
  return state.repeatedCost > maxBuildCostOf(state) ? standIn(first) : build(options);
}
