import { valueError } from '../../core/errors.js';
import type { Spec } from '../../core/spec.js';
import { check, checkUnshared, construct, requireGlobal } from '../../core/payload.js';
import { webType } from './web-type.js';

interface EntryList extends Iterable<[string, unknown]> {
  append(name: string, value: unknown): void;
  getSetCookie?(): string[];
  getAll?(name: string): unknown[];
}

/** Some implementations of Headers join the cookies when they iterate, which cannot be undone. */
function entriesOf(list: EntryList, name: string): unknown[][] {
  const entries = Array.from(list, ([key, value]) => [key, value]);
  const cookies = entries.filter(([key]) => /^set-cookie$/i.test(key as string));
  if (name !== 'Headers' || cookies.length !== 1) return entries;
  const [joined] = cookies;
  const key = joined[0] as string;
  const apart = (list.getSetCookie?.() ?? list.getAll?.(key) ?? []).map((value) => [key, value]);
  return entries.flatMap((entry) => (entry === joined && apart.length > 1 ? apart : [entry]));
}

function countFiles(entries: Iterable<unknown[]>): number {
  return [...entries].filter(([, value]) => typeof value !== 'string').length;
}

/** The spec of Headers or FormData: a list of `[name, value]`, in which a name may repeat. */
export function entryListSpec(name: string, isValue: (value: unknown) => boolean): Spec {
  const expected = `the entries of a ${name}`;
  return webType<EntryList, unknown[][]>(name, ['append', 'entries'], {
    freshLevels: 2,
    replace: (list) => entriesOf(list, name),
    revive(entries, state) {
      check(Array.isArray(entries), expected);
      const remedy = 'Load a polyfill for it, such as the one in undici.';
      const list = new (requireGlobal<new () => EntryList>(name, remedy))();
      for (const entry of entries) {
        check(Array.isArray(entry) && entry.length === 2, expected);
        checkUnshared(entry, state);
        const [key, value] = entry;
        check(typeof key === 'string' && isValue(value), expected);
        construct(expected, () => list.append(key, value));
      }
      // A FormData makes the text "[object File]" of another implementation's File.
      if (countFiles(list) === countFiles(entries)) return list;
      throw valueError('MISSING_GLOBAL', `The global ${name} does not take the global File.`);
    },
  });
}
