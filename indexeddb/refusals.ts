// Values that a codec lets through, and that must not or cannot be stored.
import { TypesonError } from '../core/errors.js';
import { survives } from '../platform/brands.js';
import { escapeKeyPathComponent, unescapeKeyPathComponent } from '../platform/key-path.js';
import { hasOwn, isPlainObject, toStringTag, type Fields } from '../platform/objects.js';
import { split, valueAt } from './key-paths.js';

export function unsupported(path: string, message: string, cause?: unknown): TypesonError {
  return new TypesonError('UNSUPPORTED_VALUE', message, cause ? { path, cause } : { path });
}

/** Tells whether an object has an error's prototype, but neither a message nor a stack. */
function isEmptiedError(value: unknown): boolean {
  if (!(value instanceof Error) || hasOwn(value, 'message') || hasOwn(value, 'stack')) return false;
  // A DOMException has a tag either way, but only a real one can give its message.
  return toStringTag(value) === 'Object' || !survives(() => value.message, value);
}

/** Dexie's `update` copies only enumerable fields, and would store what is left of an error. */
export function refuseEmptiedErrors(value: unknown, tree: unknown): void {
  const table = (tree as Fields | undefined)?.$types as Fields | undefined;
  for (const path in isPlainObject(table?.$) ? (table!.$ as Fields) : table) {
    if (!isEmptiedError(valueAt(value, split(path).map(unescapeKeyPathComponent)))) continue;
    throw unsupported(path, 'A copy of this error has lost its message. In Dexie, use dexieAddon.');
  }
}

/** The platform does not say where in a tree it met what it cannot clone, so this looks for it. */
export function locateCloneError(error: unknown, tree: unknown): unknown {
  if ((error as Error).name !== 'DataCloneError') return error;
  // A Map also iterates over what is added on the way.
  const paths = new Map<unknown, string[]>([[tree, []]]);
  for (const [value, keys] of paths) {
    if (Array.isArray(value) || isPlainObject(value)) {
      for (const [key, member] of Object.entries(value as Fields)) {
        if (!paths.has(member)) paths.set(member, [...keys, escapeKeyPathComponent(key)]);
      }
    } else if (toStringTag(value) === 'SharedArrayBuffer' || !survives(structuredClone, value)) {
      const message = 'IndexedDB cannot store this value. Leave it out, or register a type for it.';
      return unsupported(keys.join('.'), message, error);
    }
  }
  return error;
}
