// What `Typeson` reads beyond the engine: typeson's corners, and older documents.
import { Slot } from '../../core/read/slot.js';
import type { Reading, ReadSeams } from '../../core/seams.js';
import { defineOwn, hasOwn, isPlainObject, type Fields } from '../../platform/objects.js';
import { formerType } from './former-names.js';
import { seekOlderPath } from './older-paths.js';
import { reviveWithStandIns } from './stand-in-cycle.js';
import { markSymbolKeys, seekInSymbolTable } from './symbol-table.js';

/** Older releases gave the root and its empty key one path. */
function hasEmptyKey(data: unknown): data is Fields {
  return isPlainObject(data) && hasOwn(data as Fields, '');
}

function mendTable(reading: Reading): void {
  const { table, top } = reading;
  // Only `revive` can tell which of the two an entry means, and in no order a Map's is not called.
  if (hasEmptyKey(top.data)) reading.needsOrder = true;
  // A root cannot be a reference.
  if (table?.[''] === '#') {
    defineOwn(table, "''", '#');
    delete table[''];
  }
}

/** Under a key such as `constructor`, typeson appends to the names what its table inherits. */
function dropInherited(path: string, names: unknown): unknown {
  return path in Object.prototype && Array.isArray(names) ? names.slice(0, -1) : names;
}

export const typesonSeams: ReadSeams = {
  beforeMarking: mendTable,
  mendNames: dropInherited,
  seekMissing: (reading, path) => seekInSymbolTable(reading, path) ?? seekOlderPath(reading, path),
  typeForUnknown: (name, { byName }) => formerType(name, byName),
  unknownTypeRemedy: 'Register it, as the writer did.',
  markSymbolKeys,
  reviveCycle: reviveWithStandIns,

  recover(slot, hooks) {
    const { path, payload, type } = slot;
    if (path !== '' || !hasEmptyKey(payload)) return false;
    const inner = new Slot(payload, '', "''");
    inner.type = type;
    if (hooks.revive(inner)) return false;
    inner.publish(inner.value);
    slot.value = payload;
    return true;
  },
};
