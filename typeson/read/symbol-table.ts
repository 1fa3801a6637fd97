// Reads `$symbolKeys`, the table that lists the symbol keys of each object under its path.
import { locate } from '../../core/errors.js';
import { Cursor, type Position } from '../../core/read/cursor.js';
import { badDocument } from '../../core/read/envelope.js';
import { seek, slotAt } from '../../core/read/mark.js';
import { sourceOf, type Slot } from '../../core/read/slot.js';
import type { Reading } from '../../core/layer.js';
import { hasOwn, isObject, isPlainObject, type Fields } from '../../platform/objects.js';
import type { TypesonOptions } from '../options.js';
import { symbolFrom } from '../../types/state-flags/symbol-keys.js';

/** Types and references reach into the table by paths that start with its name. */
export function seekInSymbolTable(
  { top, isCallerTree }: Reading,
  path: string,
): Position | undefined {
  if (!top.symbolKeys || !path.startsWith('$symbolKeys.')) return undefined;
  const cursor = new Cursor({ $symbolKeys: top.symbolKeys }, isCallerTree);
  return cursor.seek(path) ? cursor : undefined;
}

export function markSymbolKeys(reading: Reading): void {
  const table = reading.top.symbolKeys as Fields;
  if (!isPlainObject(table)) throw badDocument('$symbolKeys must be an object of lists by path.');
  const owners = new Map<string, Slot | undefined>();
  for (const path of Object.keys(table)) {
    const position = seek(reading, path);
    owners.set(path, position && slotAt(reading, position, path));
  }
  reading.needsOrder = true;
  reading.finish = () => restoreSymbolKeys(table, owners, reading.options);
}

/** Gives each revived owner the symbol keys that `$symbolKeys` lists under its path. */
function restoreSymbolKeys(
  table: Fields,
  owners: Map<string, Slot | undefined>,
  options: TypesonOptions,
): void {
  const used = new Set<unknown>();
  for (const [path, slot] of owners) {
    const entries = table[path];
    // One list for many owners would be copied to each, far beyond the size of the document.
    if (used.has(entries)) throw badDocument('Two objects share a list of symbol keys.', path);
    used.add(entries);
    // Unlike `every`, `findIndex` stops at a hole.
    if (!Array.isArray(entries) || entries.findIndex((entry) => !isPlainObject(entry)) >= 0) {
      throw badDocument('The symbol keys of a value must be a list of entries.', path);
    }
    const owner = slot && sourceOf(slot).value;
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
