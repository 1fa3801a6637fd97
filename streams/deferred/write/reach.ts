import { isMap, isSet } from '../../../platform/brands.js';
import { isObject } from '../../../platform/objects.js';

/**
 * Adds to `found` the objects that a value holds, itself among them. It runs no getter.
 *
 * @param enters Tells whether to look inside an object.
 */
export function reach(
  root: unknown,
  found: Set<object>,
  enters: (object: object) => boolean,
): void {
  const todo = [root];
  while (todo.length > 0) {
    const value = todo.pop();
    if (!isObject(value) || found.has(value)) continue;
    found.add(value);
    if (ArrayBuffer.isView(value) || !enters(value)) continue;
    if (isMap(value) || isSet(value)) {
      for (const [key, member] of value.entries()) todo.push(key, member);
    }
    for (const key of Object.getOwnPropertyNames(value)) {
      todo.push(Object.getOwnPropertyDescriptor(value, key)?.value);
    }
  }
}
