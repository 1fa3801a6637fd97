// A file of its own, so that nothing has used the window before.
import 'fake-indexeddb/auto';
import { Dexie } from 'dexie';
import { exportDB, importDB } from 'dexie-export-import';
import { expect, test } from 'vitest';
import { tripThroughDexie } from './dexie-trip.cjs';

test('dexie-export-import exports and imports a File', async () => {
  expect(await tripThroughDexie({ Dexie, exportDB, importDB })).toEqual([
    true,
    'all.bin',
    'a/b',
    5,
    true,
  ]);
});
