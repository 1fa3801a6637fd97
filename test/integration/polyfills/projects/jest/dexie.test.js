// A file of its own, so that nothing has used the window before.
/* global test, expect */
require('fake-indexeddb/auto');
const { Dexie } = require('dexie');
const { exportDB, importDB } = require('dexie-export-import');
const { tripThroughDexie } = require('./dexie-trip.cjs');

test('dexie-export-import exports and imports a File', async () => {
  expect(await tripThroughDexie({ Dexie, exportDB, importDB })).toEqual([
    true,
    'all.bin',
    'a/b',
    5,
    true,
  ]);
});
