// Dexie beside a window that no test runner has set up.
const { JSDOM } = require('jsdom');
const { installPolyfills } = require('typekeep/polyfills');
const { tripThroughDexie } = require('./dexie-trip.cjs');

const { window } = new JSDOM('', { url: 'http://localhost/' });
installPolyfills(window, { exposeGlobals: true });
Object.assign(globalThis, { self: globalThis, XMLHttpRequest: window.XMLHttpRequest });
require('fake-indexeddb/auto');

const { Dexie } = require('dexie');
const { exportDB, importDB } = require('dexie-export-import');

tripThroughDexie({ Dexie, exportDB, importDB }).then((file) => console.log(JSON.stringify(file)));
