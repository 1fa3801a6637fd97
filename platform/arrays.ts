/**
 * Copies an array that has neither holes nor named keys; gives `undefined` for any other.
 * `Object.values` notices both without making a string of each index, as `Object.keys` does.
 */
export function copyRegularArray(array: unknown[]): unknown[] | undefined {
  const values = Object.values(array);
  if (values.length !== array.length) return undefined;
  // As many named keys as holes would add up to the same length.
  for (let index = 0; index < values.length; index++) if (!(index in array)) return undefined;
  return values;
}

/** Tells whether a key is an array index. Objects list such keys first. */
export function isIndex(key: string | number): boolean {
  if (typeof key === 'number') return true;
  return key.charCodeAt(0) <= 57 && String(Number(key) >>> 0) === key && key !== '4294967295';
}

/** Tells whether a value can be the length of an array. */
export function isLength(value: unknown): value is number {
  return typeof value === 'number' && value === value >>> 0;
}

/** Lengthens an array. Setting `length` would reserve memory for millions of holes. */
export function setLength(array: unknown[], length: number): void {
  if (length <= array.length) return;
  array[length - 1] = undefined;
  delete array[length - 1];
}
