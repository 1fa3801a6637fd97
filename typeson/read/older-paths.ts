// Paths as typeson spelled them before typeson-registry 4: apostrophes were not doubled, an empty
// key at the root left no trace, and the oldest releases did not escape `.` and `~` either.
import { canEnter, type Position } from '../../core/read/cursor.js';
import { badDocument } from '../../core/read/envelope.js';
import { rawOf } from '../../core/read/slot.js';
import type { Reading } from '../../core/layer.js';
import { unescapeKeyPathComponent } from '../../platform/key-path.js';

const MAX_DOTS_IN_A_KEY = 32;

/** Far more than those releases, which used recursion, could write. V8 aborts on a vast `split`. */
const MAX_COMPONENTS = 1e6;

/** The built-in names that the oldest releases, which escaped nothing, have in common with today's. */
const UNCHANGED_NAME = /^(String|Boolean|Number)Object$/;

/** What the searches of one document may spend beyond what the length of each path pays for. */
const SPARE_BUDGET = 4e6;

const spareBudgets = /* @__PURE__ */ new WeakMap<Reading, number>();
const verdicts = /* @__PURE__ */ new WeakMap<Reading, boolean>();

/** Tells whether a table has none of today's built-in names, which are younger than the escapes. */
function mayLackEscapes(reading: Reading): boolean {
  if (!verdicts.has(reading)) {
    const isToday = (name: unknown): unknown =>
      typeof name === 'string' &&
      !UNCHANGED_NAME.test(name) &&
      reading.engine.byName.get(name)?.matches;
    verdicts.set(reading, !Object.values(reading.table!).some(isToday));
  }
  return verdicts.get(reading)!;
}

export function seekOlderPath(reading: Reading, path: string): Position | undefined {
  const mayBeUnescaped = mayLackEscapes(reading);
  const components = path.split('.', MAX_COMPONENTS);
  if (components.length === MAX_COMPONENTS) return undefined;
  const attempts: [holder: unknown, next: number][] = [[rawOf(reading.top.data), 0]];
  // Dots make a path ambiguous. Each attempt pays for the characters that it looks at, so that no
  // document costs more than a multiple of its length.
  const spare = (spareBudgets.get(reading) ?? SPARE_BUDGET) + 16 * (path.length + 16);
  const allowed = Math.min(
    spare,
    (mayBeUnescaped ? 4 * MAX_DOTS_IN_A_KEY : 4) * (path.length + 16),
  );
  let budget = allowed;
  while (budget > 0 && attempts.length > 0) {
    const [holder, next] = attempts.pop()!;
    if (next === 0 && canEnter(holder, '', true)) attempts.push([rawOf(holder['']), 0]);
    const last = Math.min(components.length, next + 1 + (mayBeUnescaped ? MAX_DOTS_IN_A_KEY : 0));
    for (
      let end = next + 1, text = components[next];
      end <= last;
      text += `.${components[end++]}`
    ) {
      budget -= text.length + 4;
      spareBudgets.set(reading, spare - allowed + budget);
      const keys = mayBeUnescaped ? [text] : [];
      if (end === next + 1) keys.push(text.replace(/~[01]/g, unescapeKeyPathComponent));
      for (const key of new Set(keys)) {
        if (!canEnter(holder, key, true)) continue;
        if (end === components.length) return { holder, key };
        attempts.push([rawOf(holder[key]), end]);
      }
    }
  }
  // The value may be there after all, and would lose its type without a word.
  if (budget <= 0 && allowed === spare) throw badDocument('Too many paths lead nowhere.', path);
  return undefined;
}
