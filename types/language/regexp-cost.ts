// What an engine takes to parse a pattern, estimated before it is asked to. Costs are in steps of
// 10 ns. The times beside them are the worse of Node 20 and 26, from bench/build-costs.js.
import type { StateObject } from '../../core/spec.js';
import { charge } from '../shared/cost.js';

/** Plain text takes about 100 ns a character. */
const CHARACTER = 10;
/** Each backreference and each group name is compared with each group, in 15 ns at most. */
const GROUP_COMPARISON = 3;
/** `\w` takes 1 µs under the flags `iu`, and keeps about 90 bytes. */
const WORD_ESCAPE = 400;
/** `\p{L}` takes 38 µs, and `\p{scx=Han}` 57 µs. */
const PROPERTY = 5_500;
/** With this floor, a pattern that is little more than one property does not pay for itself. */
const FEWEST_PROPERTIES = 2;
/** `\p{RGI_Emoji}` takes up to 4 ms, and 17 to 39 ms where cases are folded. */
const EMOJI_PROPERTY = 400_000;
const FOLDED_EMOJI_PROPERTY = 4_000_000;
/** Folding the cases of one set takes up to 130 µs, for `\p{L}` or `[\W]`. */
const FOLDED_SET = 13_000;
/** A narrow range takes less: 45 ns for each code point. */
const FOLDED_CODE_POINT = 5;
/** Node 20 lacks modifiers such as `(?i:…)`, so they could not be measured on the slower engine. */
const MODIFIER_MARGIN = 5;
/** A class is sorted by insertion: 6,000 members take 24 ms, and 180 ms where cases are folded. */
const PAIR_OF_MEMBERS = 1 / 15;
const FOLDED_PAIR_OF_MEMBERS = 1 / 2;
/** The ranges of a property are inserted likewise: 300 `\p{L}` in one class take 45 to 80 ms. */
const PROPERTY_AND_MEMBER = 10;

/** Without `u` or `v`, a pattern this short costs less than its text pays for. */
const SHORT_PATTERN = 100;
/** The length of a payload without its source and flags. */
const FRAME_LENGTH = 24;
const LAST_CODE_POINT = 0x10ffff;
const ESCAPED_CHARACTER = /\\(?:u\{([\da-f]+)\}|u([\da-f]{4})|x[\da-f]{2}|\W)/gi;

function count(text: string, pattern: RegExp): number {
  return text.split(pattern).length - 1;
}

/** Puts one character in the place of each escape of one. ASCII becomes `_`, which is no syntax. */
function withoutEscapes(source: string): string {
  return source.replace(ESCAPED_CHARACTER, (_, braced?: string, digits?: string) => {
    const code = parseInt(braced ?? digits ?? '0', 16);
    return code < 0x80 ? '_' : String.fromCodePoint(Math.min(code, LAST_CODE_POINT));
  });
}

/** Lists the outermost character classes. Under the flag `v` they nest. */
function classesOf(pattern: string, canNest: boolean): string[] {
  const classes: string[] = [];
  let depth = 0;
  let start = 0;
  for (let at = 0; at < pattern.length; at++) {
    if (pattern[at] === '[' && (canNest || depth === 0)) {
      if (depth++ === 0) start = at;
    } else if (pattern[at] === ']' && depth > 0 && --depth === 0) {
      classes.push(pattern.slice(start, at));
    }
  }
  // An engine sorts the members before it finds that the class has no end.
  if (depth > 0) classes.push(pattern.slice(start));
  return classes;
}

/** The cost of looking up the other case of each member of a class, apart from its properties. */
function foldingCost(members: string): number {
  let cost = count(members, /\\[DSW]/) * FOLDED_SET;
  for (const [, first, last] of members.matchAll(/(?=(.)-(.))/gsu)) {
    const width = Math.max(0, last.codePointAt(0)! - first.codePointAt(0)!);
    cost += Math.min(width * FOLDED_CODE_POINT, FOLDED_SET);
  }
  return cost;
}

function unicodeCost(pattern: string, flags: string): number {
  const hasSets = flags.includes('v');
  // Only under `v` does an engine fold cases while it parses.
  const folds = hasSets && (flags.includes('i') || /\(\?\w{0,2}i/.test(pattern));
  // `\p{Basic_Emoji}` takes about twice as long as other properties.
  const properties = count(pattern, /\\p|\{Basic/i);
  let cost =
    count(pattern, /\\w/i) * WORD_ESCAPE +
    count(pattern, /\{RGI/) * (folds ? FOLDED_EMOJI_PROPERTY : EMOJI_PROPERTY);
  if (folds) cost += properties * FOLDED_SET;
  else if (properties > 0) cost += Math.max(properties, FEWEST_PROPERTIES) * PROPERTY;
  for (const members of classesOf(pattern, hasSets)) {
    cost += members.length ** 2 * (folds ? FOLDED_PAIR_OF_MEMBERS : PAIR_OF_MEMBERS);
    cost += members.length * count(members, /\\p/i) * PROPERTY_AND_MEMBER;
    if (folds) cost += foldingCost(members) * (flags.includes('i') ? 1 : MODIFIER_MARGIN);
  }
  return cost;
}

/** Counts the cost of a pattern. Equal ones count once, since engines remember what they parsed. */
export function chargeRegExp(
  source: string,
  flags: string,
  state: StateObject & { patterns?: Set<string> } = {},
): void {
  const isUnicode = /[uv]/.test(flags);
  if (!isUnicode && source.length < SHORT_PATTERN) return;
  const patterns = (state.patterns ??= new Set());
  const literal = `/${source}/${flags}`;
  if (patterns.has(literal)) return;
  patterns.add(literal);

  const pattern = withoutEscapes(source);
  const comparisons = count(pattern, /\(/) * count(pattern, /\\[k\d]|\(\?</);
  let cost = pattern.length * CHARACTER + comparisons * GROUP_COMPARISON;
  if (isUnicode) cost += unicodeCost(pattern, flags);
  charge(state, cost, source.length + FRAME_LENGTH);
}
