import { sliceArray, isRegularArray, setLength } from '../../platform/arrays.js';
import { isObject, isPlainObject, setOwn, type Fields } from '../../platform/objects.js';
import { TypesonError } from '../errors.js';
import { badDocument } from './envelope.js';

/**
 * Writers share no object, but a tree that did not come from JSON may: thirty objects that each hold
 * the next one twice would be copied a billion times. So repeats are counted, in members, from where
 * a tree is large enough for that to matter.
 */
const UNCOUNTED_MEMBERS = 1e6;
const MAX_REPEATED_MEMBERS = 4e6;

/** Below the size of the largest Set. */
const MAX_REMEMBERED = 1e7;

function copyArray(source: unknown[]): unknown[] {
  const copy: unknown[] = [];
  for (const [key, member] of Object.entries(source)) setOwn(copy, key, member);
  setLength(copy, source.length);
  return copy;
}

/**
 * Copies the plain objects and arrays of a document, so that reviving leaves the caller's alone.
 * It also gives their number.
 */
export function copyTree(document: Fields): [copy: Fields, containers: number] {
  const top = { document };
  /** Three items for each object that is still the caller's: its holder, its key and its depth. */
  const stack: unknown[] = [top, 'document', 1];
  /** The ancestors at depths 1, 2, 4 and so on, which is enough to notice a cycle (Brent's method). */
  const ancestors: object[] = [];
  const copied = new Set<object>();
  let containers = 0;
  let members = 0;
  let repeatedMembers = 0;
  while (stack.length > 0) {
    const depth = stack.pop() as number;
    const key = stack.pop() as string;
    const holder = stack.pop() as Fields;
    const source = holder[key] as Fields;
    const isArray = Array.isArray(source);
    if (depth > 1 && !isArray && !isPlainObject(source)) continue;
    containers++;
    if (depth > 1 && ancestors[31 - Math.clz32(depth - 1)] === source) {
      throw new TypesonError(
        'CYCLE',
        'The document contains itself. Pass a tree that was written.',
        { path: '' },
      );
    }
    if ((depth & (depth - 1)) === 0) ancestors[31 - Math.clz32(depth)] = source;
    const isRegular = isArray && isRegularArray(source);
    const copy = (holder[key] = isRegular
      ? sliceArray(source)
      : isArray
        ? copyArray(source)
        : { ...source }) as Fields;
    const before = members++;
    for (const inner of isRegular ? (copy as unknown as unknown[]).keys() : Object.keys(copy)) {
      members++;
      if (isObject(copy[inner])) stack.push(copy, inner, depth + 1);
    }
    if (members < UNCOUNTED_MEMBERS) continue;
    if (copied.has(source)) repeatedMembers += members - before;
    else if (copied.add(source).size > MAX_REMEMBERED) copied.clear();
    if (repeatedMembers > MAX_REPEATED_MEMBERS) {
      throw badDocument('The tree holds the same objects over and over.');
    }
  }
  return [top.document, containers];
}
