// What `Typeson` reads beyond the engine: symbol keys, and the paths and names of typeson's older
// releases.
import type { Layer } from '../../core/layer.js';
import { Slot } from '../../core/read/slot.js';
import { defineOwn, hasOwn, isObject, isPlainObject, type Fields } from '../../platform/objects.js';
import { formerType } from './former-names.js';
import { seekOlderPath } from './older-paths.js';
import { markSymbolKeys, seekInSymbolTable } from './symbol-table.js';

export const olderDocuments: Layer = {
  name: 'olderDocuments',
  hooks: {
    // Under a key such as `constructor`, typeson appends to the names what its table inherits.
    mendNames: (next) => (reading, path, entry) =>
      path in Object.prototype && Array.isArray(entry)
        ? entry.slice(0, -1)
        : next(reading, path, entry),

    seekMissing: () => (reading, path) =>
      seekInSymbolTable(reading, path) ?? seekOlderPath(reading, path),

    typeForUnknown: (next) => (reading, name, path) =>
      formerType(name, reading.engine.byName) ?? next(reading, name, path),

    afterMarking: (next) => (reading) => {
      next(reading);
      if (reading.top.symbolKeys !== undefined) markSymbolKeys(reading);
    },
  },
};

function hasEmptyKey(data: unknown): data is Fields {
  return isObject(data) && hasOwn(data, '') && isPlainObject(data);
}

/**
 * Older releases wrote the path `""` both for the root and for its empty key. Such an entry is tried
 * on the root first, and on the key if the type refuses the root.
 */
export const olderRootKey: Layer = {
  name: 'olderRootKey',
  hooks: {
    beforeMarking: (next) => (reading) => {
      next(reading);
      const { table, top } = reading;
      // The unordered path skips a Map's `revive`, and with it `recover`, so force ordering.
      if (hasEmptyKey(top.data)) reading.needsOrder = true;
      // A root cannot be a reference.
      if (table?.[''] === '#') {
        defineOwn(table, "''", '#');
        delete table[''];
      }
    },

    recover: (next) => (reading, slot, revivers) => {
      const { path, payload, type } = slot;
      if (path !== '' || !hasEmptyKey(payload)) return next(reading, slot, revivers);
      const inner = new Slot(payload, '', "''");
      inner.type = type;
      if (revivers.revive(inner)) return false;
      inner.publish(inner.value);
      slot.value = payload;
      return true;
    },
  },
};
