// Picks the types whose test is worth running on a value, by what their specs list in `matches`.
import { isRegularArray } from '../platform/arrays.js';
import { isObject, isPlainObject, toStringTag, type Fields } from '../platform/objects.js';
import type { Type } from './type.js';
import { isFakeDateTimeFormat } from '../platform/fake-timers.js';
import { webInterfaceOf } from '../platform/web-interfaces.js';

/** In `matches`, stands for arrays with holes or named keys. */
export const IRREGULAR_ARRAY = 'irregular array';

/** Each list has the highest priority first. */
export interface Dispatch {
  /** Whether any type wants to see plain objects or regular arrays. */
  testsPlainData: boolean;
  /** @param isPayload A replacer gave the value. Types for plain data do not test those. */
  typesFor(value: unknown, isPayload: boolean): Type[];
  /** The types for plain data, which an array meets after those of `typesFor`. */
  typesForArray(array: unknown[], isPayload: boolean, hasToJson: boolean): Type[];
}

const NONE: Type[] = [];

function accepting(types: Type[], ...kinds: string[]): Type[] {
  return types.filter(({ matches }) => !matches || kinds.some((kind) => matches.includes(kind)));
}

/** The tag that an imitation of a web class or of a formatter would have, if it were real. */
function missingTagOf(value: object): string | undefined {
  return isFakeDateTimeFormat(value) ? 'Intl.DateTimeFormat' : webInterfaceOf(value) || undefined;
}

/** @param types Highest priority first. */
export function createDispatch(types: Type[]): Dispatch {
  const forPlainData = types.filter((type) => type.testPlainObjects);
  const others = types.filter((type) => !type.testPlainObjects);
  const forObjects = accepting(forPlainData, 'Object', 'object');
  const forArrays = accepting(forPlainData, 'Array', 'object');
  const forIrregularArrays = accepting(forPlainData, 'Array', 'object', IRREGULAR_ARRAY);
  const forIrregularPayloads = forPlainData.filter((type) =>
    type.matches?.includes(IRREGULAR_ARRAY),
  );
  const byKind = new Map<string, Type[]>();
  const byTag = new Map<string, Type[]>();

  function remember(cache: Map<string, Type[]>, key: string, found: Type[]): Type[] {
    // A program can make up any number of tags.
    if (cache.size < 500) cache.set(key, found);
    return found;
  }

  /** Any object can claim a tag. So when the types that expect it decline, all others are tried. */
  function typesForTag(tag: string): Type[] {
    const likely = accepting(others, tag, 'object');
    // Types after the last one that names this tag keep their usual priority among the rest.
    while (likely.length > 0 && !likely[likely.length - 1].matches?.includes(tag)) likely.pop();
    const forAnyObject = others.filter(
      ({ matches }) =>
        matches?.some((kind) => !/^(undefined|number|bigint|symbol|function)$/.test(kind)) ?? true,
    );
    return [...new Set([...likely, ...forAnyObject])];
  }

  return {
    testsPlainData: forObjects.length + forArrays.length > 0,

    typesFor(value, isPayload) {
      if (!isObject(value)) {
        const kind = typeof value;
        return byKind.get(kind) ?? remember(byKind, kind, accepting(others, kind));
      }
      if (Object.getPrototypeOf(value) === Array.prototype) return NONE;
      const tag = (value as Fields)[Symbol.toStringTag] ?? missingTagOf(value);
      if (typeof tag === 'string' && tag !== 'Object') {
        return byTag.get(tag) ?? remember(byTag, tag, typesForTag(tag));
      }
      const kind = Object.prototype.toString.call(value);
      if (kind === '[object Object]' && isPlainObject(value)) return isPayload ? NONE : forObjects;
      if (tag === 'Object') return typesForTag(tag);
      return (
        byKind.get(kind) ?? remember(byKind, kind, accepting(others, toStringTag(value), 'object'))
      );
    },

    typesForArray(array, isPayload, hasToJson) {
      // The type for irregular arrays would write the named keys that `toJSON` hides.
      if (hasToJson || isRegularArray(array)) return isPayload ? NONE : forArrays;
      return isPayload ? forIrregularPayloads : forIrregularArrays;
    },
  };
}
