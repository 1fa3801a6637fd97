import { copyRegularArray, setLength } from '../../platform/arrays.js';
import { hasOwn, isObject, isPlainObject, setOwn, type Fields } from '../../platform/objects.js';
import { TypesonError } from '../errors.js';

/**
 * Copies the plain objects and arrays of a document, so that reviving leaves the caller's alone.
 *
 * @param irregularArrays Receives the copies that have holes or named keys.
 */
export function copyTree(
  document: Fields,
  irregularArrays: Set<unknown>,
): { copy: Fields; containers: number } {
  /** The ancestors at depths 1, 2, 4 and so on, which is enough to notice a cycle (Brent's method). */
  const ancestors: object[] = [];
  const root = { ...document };
  const holders: Fields[] = [];
  const keys: (string | number)[] = [];
  const depths: number[] = [];
  const note = (holder: Fields, key: string | number, depth: number): void => {
    if (!isObject(holder[key])) return;
    holders.push(holder);
    keys.push(key);
    depths.push(depth);
  };
  const noteFields = (copy: Fields, depth: number): void => {
    for (const key in copy) if (hasOwn(copy, key)) note(copy, key, depth);
  };

  let containers = 1;
  noteFields(root, 1);
  while (holders.length > 0) {
    const holder = holders.pop()!;
    const key = keys.pop()!;
    const depth = depths.pop()!;
    const source = holder[key] as Fields;
    const isArray = Array.isArray(source);
    if (!isArray && !isPlainObject(source)) continue;
    containers++;
    if (depth > 1 && ancestors[31 - Math.clz32(depth - 1)] === source) {
      const message = 'The document contains itself. Revive what encapsulate gave.';
      throw new TypesonError('CYCLE', message, { path: '' });
    }
    if ((depth & (depth - 1)) === 0) ancestors[31 - Math.clz32(depth)] = source;
    const regular = isArray && copyRegularArray(source);
    const copy = (holder[key] =
      regular || (isArray ? copyIrregular(source) : { ...source })) as Fields;
    if (regular) {
      for (let index = 0; index < regular.length; index++) note(copy, index, depth + 1);
    } else {
      if (isArray) irregularArrays.add(copy);
      noteFields(copy, depth + 1);
    }
  }
  return { copy: root, containers };
}

function copyIrregular(source: unknown[]): unknown[] {
  const copy: unknown[] = [];
  for (const [key, value] of Object.entries(source)) setOwn(copy, key, value);
  setLength(copy, source.length);
  return copy;
}
