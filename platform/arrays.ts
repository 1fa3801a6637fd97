const CODE_OF_NINE = 57;

/** The longest that an array can be, and so the first number that is no index. */
const MAX_LENGTH = '4294967295';

/** Up to this many holes, reserving memory for them costs less than avoiding it. */
const FEW_HOLES = 32;

/** Tells whether an array has neither holes nor named keys. It reads no element. */
export function isRegularArray(array: unknown[]): boolean {
  const keys = Object.keys(array);
  const { length } = keys;
  // Named keys come last.
  return length === array.length && (length === 0 || keys[length - 1] === `${length - 1}`);
}

/**
 * Copies the elements and holes of any array. `slice` would run the constructor of a subclass.
 * `concat` does not, but V8 makes it forty times slower once any package has set
 * `Symbol.isConcatSpreadable`, so long lists avoid it.
 */
export function sliceArray(array: unknown[]): unknown[] {
  return array.constructor === Array
    ? Array.prototype.slice.call(array)
    : ([] as unknown[]).concat(array);
}

/** Copies an array that has neither holes nor named keys; gives `undefined` for any other. */
export function copyRegularArray(array: unknown[]): unknown[] | undefined {
  return isRegularArray(array) ? Array.prototype.slice.call(array) : undefined;
}

/** Tells whether a key is an array index. Objects list such keys first. */
export function isIndex(key: string | number): boolean {
  if (typeof key === 'number') return true;
  // Most keys start with a letter, which is the quickest thing to see.
  return (
    key.charCodeAt(0) <= CODE_OF_NINE && String(Number(key) >>> 0) === key && key !== MAX_LENGTH
  );
}

/** Tells whether a value can be the length of an array. */
export function isLength(value: unknown): value is number {
  return typeof value === 'number' && value === value >>> 0;
}

/** Lengthens an array, without reserving memory for the holes. */
export function setLength(array: unknown[], length: number): void {
  if (length <= array.length) return;
  // Setting the highest index makes the engine keep the elements in a dictionary, without holes.
  if (length > array.length + FEW_HOLES) array[2 ** 32 - 2] = 0;
  array.length = length;
}
