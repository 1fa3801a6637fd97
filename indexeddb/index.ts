export { dexieAddon } from './dexie-addon.js';
export { wrapIndexedDB } from './wrap.js';
