import { isDate } from '../platform/brands.js';
import { defineInterface, domException, isBytes, STATE, toByteView } from './support/web-idl.js';

/** A key of IndexedDB. */
type Key = number | string | Date | ArrayBufferLike | ArrayBufferView | Key[];

/** Checks and copies a key, as IndexedDB does. */
function toKey(value: unknown, parents: unknown[] = []): Key {
  if (typeof value === 'string' || (typeof value === 'number' && !Number.isNaN(value)))
    return value;
  if (isDate(value) && !Number.isNaN(value.getTime())) return new Date(value.getTime());
  if (isBytes(value)) return toByteView(value, 'A key').slice().buffer;
  if (Array.isArray(value) && !parents.includes(value)) {
    return Array.from(value, (item) => toKey(item, [...parents, value]));
  }
  throw domException('DataError', 'The value is not a valid key.');
}

function rankOf(key: Key): number {
  if (typeof key !== 'object') return typeof key === 'number' ? 0 : 2;
  return isDate(key) ? 1 : Array.isArray(key) ? 4 : 3;
}

function compare(left: Key, right: Key): number {
  const rank = rankOf(left);
  if (rank !== rankOf(right)) return rank - rankOf(right);
  if (rank < 3) return left < right ? -1 : left > right ? 1 : 0;
  const [a, b] = [left, right].map((key) => (Array.isArray(key) ? key : toByteView(key, 'A key')));
  for (let index = 0; index < Math.min(a.length, b.length); index++) {
    const order = compare(a[index], b[index]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

/** IndexedDB's `IDBKeyRange`, without a database. */
export class IDBKeyRange {
  declare readonly lower: Key | undefined;
  declare readonly upper: Key | undefined;
  declare readonly lowerOpen: boolean;
  declare readonly upperOpen: boolean;
  /** @internal */
  declare readonly [STATE]: Pick<IDBKeyRange, 'lower' | 'upper' | 'lowerOpen' | 'upperOpen'>;

  /** Browsers have no constructor. An end that is `undefined` is unbounded. */
  constructor(lower?: Key, upper?: Key, lowerOpen = false, upperOpen = false) {
    [lower, upper] = [lower, upper].map((end) => (end === undefined ? end : toKey(end)));
    const order = lower === undefined || upper === undefined ? -1 : compare(lower, upper);
    if (order > 0 || (order === 0 && (lowerOpen || upperOpen))) {
      throw domException('DataError', 'The range is empty.');
    }
    this[STATE] = { lower, upper, lowerOpen: Boolean(lowerOpen), upperOpen: Boolean(upperOpen) };
  }

  static only(value: Key): IDBKeyRange {
    return new IDBKeyRange(toKey(value), value);
  }

  static lowerBound(lower: Key, open = false): IDBKeyRange {
    return new IDBKeyRange(toKey(lower), undefined, open, true);
  }

  static upperBound(upper: Key, open = false): IDBKeyRange {
    return new IDBKeyRange(undefined, toKey(upper), true, open);
  }

  /** Unlike a browser's, it takes `undefined` for an end, as typeson-registry's types pass it. */
  static bound(lower: Key, upper: Key, lowerOpen = false, upperOpen = false): IDBKeyRange {
    return new IDBKeyRange(lower, upper, lowerOpen, upperOpen);
  }

  includes(value: Key): boolean {
    const key = toKey(value);
    const isBefore = (first: Key | undefined, second: Key | undefined, open: boolean): boolean =>
      first === undefined ||
      second === undefined ||
      (open ? compare(first, second) < 0 : compare(first, second) <= 0);
    return isBefore(this.lower, key, this.lowerOpen) && isBefore(key, this.upper, this.upperOpen);
  }
}
defineInterface(IDBKeyRange, 'IDBKeyRange', {
  readonly: ['lower', 'upper', 'lowerOpen', 'upperOpen'],
});
