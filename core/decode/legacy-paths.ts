import { unescapeKeyPathComponent } from '../../platform/key-path.js';
import type { Fields } from '../../platform/objects.js';
import { canEnter } from './cursor.js';
import { innermost } from './slot.js';

export interface Position {
  holder: Fields;
  key: string | number;
}

const MOST_DOTS_IN_A_KEY = 32;

/**
 * Finds a path as typeson spelled it before typeson-registry 4: apostrophes were not doubled, an
 * empty key at the root left no trace, and the oldest releases did not escape `.` and `~` either.
 */
export function seekLegacy(
  root: unknown,
  path: string,
  mayBeUnescaped: boolean,
): Position | undefined {
  const components = path.split('.');
  const attempts: [holder: unknown, next: number][] = [[root, 0]];
  // Dots make a path ambiguous; the budget keeps a hostile one from costing more than its length.
  for (let budget = 4 * components.length + 16; budget > 0 && attempts.length > 0; budget--) {
    const [holder, next] = attempts.pop()!;
    if (next === 0 && canEnter(holder, '', true)) attempts.push([innermost(holder['']), 0]);
    const last = Math.min(components.length, next + 1 + (mayBeUnescaped ? MOST_DOTS_IN_A_KEY : 0));
    for (let end = next + 1; end <= last; end++) {
      const text = components.slice(next, end).join('.');
      const keys = mayBeUnescaped ? [text] : [];
      if (end === next + 1) keys.push(text.replace(/~[01]/g, unescapeKeyPathComponent));
      for (const key of new Set(keys)) {
        if (!canEnter(holder, key, true)) continue;
        if (end === components.length) return { holder, key };
        attempts.push([innermost(holder[key]), end]);
      }
    }
  }
  return undefined;
}

/** The built-in names that the oldest releases, which escaped nothing, have in common with today's. */
export const UNCHANGED_NAME = /^(String|Boolean|Number)Object$/;
