import { hasOwn, isObject, isPlainObject, type Fields } from '../../platform/objects.js';
import { locate } from '../errors.js';
import type { TypesonOptions } from '../options.js';
import { symbolFrom } from '../../compat/symbol-keys.js';
import { badDocument } from './envelope.js';
import type { Slot } from './slot.js';

/** Gives each revived owner the symbol keys that `$symbolKeys` lists under its path. */
export function restoreSymbolKeys(
  table: Fields,
  owners: Map<string, Slot | undefined>,
  options: TypesonOptions,
): void {
  for (const [path, slot] of owners) {
    const entries = table[path];
    // Unlike `every`, `findIndex` stops at a hole.
    if (!Array.isArray(entries) || entries.findIndex((entry) => !isPlainObject(entry)) >= 0) {
      throw badDocument('The symbol keys are no list of entries.', path);
    }
    const owner = slot?.value;
    if (!isObject(owner)) continue;
    for (const entry of entries as Fields[]) {
      if (!hasOwn(entry, 'value')) continue;
      const given = (entry.descriptor ?? {}) as Fields;
      const descriptor = {
        value: entry.value,
        enumerable: given.enumerable !== false,
        writable: given.writable !== false,
        configurable: given.configurable !== false,
      };
      try {
        if (Reflect.defineProperty(owner, symbolFrom(entry.key, options), descriptor)) continue;
      } catch (error) {
        throw locate(error, () => path);
      }
      throw badDocument('The value cannot take its symbol key.', path);
    }
  }
}
