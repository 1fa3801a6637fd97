import { sliceArray, isRegularArray, setLength } from '../../platform/arrays.js';
import { isObject, isPlainObject, setOwn, type Fields } from '../../platform/objects.js';
import { TypesonError } from '../errors.js';
import { badDocument } from './envelope.js';

/** Without a bound, thirty objects that each hold the next one twice are copied a billion times. */
const MAX_REPEATED_MEMBERS = 5e6;

export interface TreeCopy {
  copy: Fields;
  /** The number of objects and arrays in the copy. */
  containers: number;
  /** Whether the copy holds one of them at several places. */
  hasSharing: boolean;
}

function copyArray(source: unknown[]): unknown[] {
  const copy: unknown[] = [];
  for (const [key, member] of Object.entries(source)) setOwn(copy, key, member);
  setLength(copy, source.length);
  return copy;
}

/**
 * Copies the plain objects and arrays of a document, so that reviving leaves the caller's alone.
 *
 * @param keepsSharing An object that occurs twice is copied once. Otherwise each occurrence gets
 *   a copy of its own, and a cycle is refused.
 */
export function copyTree(document: Fields, keepsSharing: boolean): TreeCopy {
  const top = { document };
  /** Three items for each object that is still the caller's: its holder, its key and its depth. */
  const stack: unknown[] = [top, 'document', 1];
  const copies = new Map<object, Fields>();
  let containers = 0;
  let hasSharing = false;
  let repeatedMembers = 0;
  while (stack.length > 0) {
    const depth = stack.pop() as number;
    const key = stack.pop() as string;
    const holder = stack.pop() as Fields;
    const source = holder[key] as Fields;
    const isArray = Array.isArray(source);
    if (depth > 1 && !isArray && !isPlainObject(source)) continue;
    const earlier = copies.get(source);
    if (earlier && keepsSharing) {
      holder[key] = earlier;
      hasSharing = true;
      continue;
    }
    containers++;
    const isRegular = isArray && isRegularArray(source);
    const copy = (holder[key] = isRegular
      ? sliceArray(source)
      : isArray
        ? copyArray(source)
        : { ...source }) as Fields;
    // A path with more steps than there are objects goes through one of them twice.
    if (depth > copies.set(source, copy).size) {
      const message = 'The document contains itself. Pass a tree that was written.';
      throw new TypesonError('CYCLE', message, { path: '' });
    }
    for (const inner of isRegular ? (copy as unknown as unknown[]).keys() : Object.keys(copy)) {
      if (earlier && ++repeatedMembers > MAX_REPEATED_MEMBERS) {
        throw badDocument('The tree holds the same objects over and over.');
      }
      if (isObject(copy[inner])) stack.push(copy, inner, depth + 1);
    }
  }
  return { copy: top.document, containers, hasSharing };
}
