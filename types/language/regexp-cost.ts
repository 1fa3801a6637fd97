import type { StateObject } from '../../core/spec.js';
import { charge } from '../shared/cost.js';

function count(text: string, pattern: RegExp): number {
  return text.split(pattern).length - 1;
}

/** Counts what the engine takes to parse a pattern, before it is asked to. */
export function chargeRegExp(
  source: string,
  flags: string,
  state: StateObject & { patterns?: Set<string> } = {},
): void {
  const isUnicode = /[uv]/.test(flags);
  if (!isUnicode && source.length < 99) return;
  // The engine remembers a pattern that it has parsed.
  const patterns = (state.patterns ??= new Set());
  if (patterns.size === patterns.add(`${flags}/${source}`).size) return;
  // An escaped character counts as one, and is no bracket.
  const bare = source.replace(/\\(u\{?\w{1,5}|\W)/g, '_');
  // Each backreference and each group name is compared with the groups.
  let cost = count(bare, /\(/) * count(bare, /\\[k\d]|\(\?</) * 3 + bare.length * 99;
  if (isUnicode) {
    const hasSets = flags.includes('v');
    // With `v` and `i`, the other case of every member of a set is looked up.
    const weight = hasSets && (flags.includes('i') || /\(\?\w?\w?i/.test(bare)) ? 5 : 1;
    cost += count(bare, /\{RGI/) * 4e6 + count(bare, /\\w/i) * 999;
    cost += count(bare, weight > 1 ? /\\p|\[/i : /\\p/i) * 12e3 * weight;
    // Members of a class are sorted by insertion. With `v`, classes nest.
    for (const members of bare.match(hasSets ? /\[.*/s : /\[[^\]]*/g) ?? []) {
      const { length } = members;
      cost += ((length * weight) / 6 + count(members, /\\p/i) * 99) * (length + 350);
    }
  }
  charge(state, cost, source.length);
}
