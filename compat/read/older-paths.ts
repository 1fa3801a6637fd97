// Paths as typeson spelled them before typeson-registry 4: apostrophes were not doubled, an empty
// key at the root left no trace, and the oldest releases did not escape `.` and `~` either.
import { canEnter, type Position } from '../../core/read/cursor.js';
import { rawOf } from '../../core/read/slot.js';
import type { Marked } from '../../core/seams.js';
import { unescapeKeyPathComponent } from '../../platform/key-path.js';

const MOST_DOTS_IN_A_KEY = 32;

/** The built-in names that the oldest releases, which escaped nothing, have in common with today's. */
const UNCHANGED_NAME = /^(String|Boolean|Number)Object$/;

const verdicts = /* @__PURE__ */ new WeakMap<Marked, boolean>();

/** Tells whether a table has none of today's built-in names, which are younger than the escapes. */
function mayLackEscapes(marked: Marked): boolean {
  if (!verdicts.has(marked)) {
    const isToday = (name: unknown): unknown =>
      typeof name === 'string' &&
      !UNCHANGED_NAME.test(name) &&
      marked.registry.byName.get(name)?.matches;
    verdicts.set(marked, !Object.values(marked.table!).some(isToday));
  }
  return verdicts.get(marked)!;
}

export function seekOlderPath(marked: Marked, path: string): Position | undefined {
  const mayBeUnescaped = mayLackEscapes(marked);
  const components = path.split('.');
  const attempts: [holder: unknown, next: number][] = [[rawOf(marked.top.data), 0]];
  // Dots make a path ambiguous. Each attempt pays for the characters that it looks at, so that no
  // path costs more than a multiple of its length.
  let budget = (mayBeUnescaped ? 4 * MOST_DOTS_IN_A_KEY : 4) * (path.length + 16);
  while (budget > 0 && attempts.length > 0) {
    const [holder, next] = attempts.pop()!;
    if (next === 0 && canEnter(holder, '', true)) attempts.push([rawOf(holder['']), 0]);
    const last = Math.min(components.length, next + 1 + (mayBeUnescaped ? MOST_DOTS_IN_A_KEY : 0));
    for (
      let end = next + 1, text = components[next];
      end <= last;
      text += `.${components[end++]}`
    ) {
      budget -= text.length + 4;
      const keys = mayBeUnescaped ? [text] : [];
      if (end === next + 1) keys.push(text.replace(/~[01]/g, unescapeKeyPathComponent));
      for (const key of new Set(keys)) {
        if (!canEnter(holder, key, true)) continue;
        if (end === components.length) return { holder, key };
        attempts.push([rawOf(holder[key]), end]);
      }
    }
  }
  return undefined;
}
