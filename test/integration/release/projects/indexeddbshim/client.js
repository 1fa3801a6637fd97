// Stores the fixtures through indexeddbshim's source, whose typeson imports resolve to the build.
import { registerHooks } from 'node:module';
import { SyncBlob, SyncFile } from '../../../../../dist/esm/polyfills/index.js';
import { values } from '../../../../fixtures/values.js';
import { lackOf, refusedValues } from '../../../../fixtures/web-values.js';
import { difference } from '../../../../support/difference.js';

const build = new URL('../../../../../dist/esm/index.js', import.meta.url).href;
const redirected = [];

registerHooks({
  resolve(specifier, context, next) {
    if (!/^typeson(-registry)?$/.test(specifier)) return next(specifier, context);
    redirected.push(specifier);
    return next(build, context);
  },
});

const { default: setGlobalVars } = await import('indexeddbshim');
globalThis.window = globalThis;
setGlobalVars(globalThis, { checkOrigin: false, memoryDatabase: ':memory:' });

const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

const opening = indexedDB.open('fixtures');
opening.onupgradeneeded = () => {
  opening.result.createObjectStore('values');
  const notes = opening.result.createObjectStore('notes', { keyPath: 'id', autoIncrement: true });
  notes.createIndex('at', 'at');
};
const database = await resultOf(opening);
const store = (name) => database.transaction(name, 'readwrite').objectStore(name);

async function trip(value) {
  await resultOf(store('values').put(value, 'key'));
  return resultOf(store('values').get('key'));
}

/** Gives the outcome of `check` for each fixture, by name. */
async function outcomes(fixtures, check) {
  const found = {};
  for (const { name, make } of fixtures) {
    found[name] = await check(await make()).catch((error) => error.name);
  }
  return found;
}

const kept = await outcomes(
  values.filter(({ beyondClone }) => !beyondClone),
  async (value) => difference(await trip(value), value) ?? 'kept',
);

const refused = await outcomes(
  [
    ...refusedValues.filter((fixture) => !lackOf(fixture)),
    { name: 'shared memory', make: () => new SharedArrayBuffer(1) },
    { name: "one of the shim's own objects", make: () => database },
  ],
  (value) => trip({ value }).then(() => 'stored'),
);

await resultOf(store('notes').add({ at: new Date(9), tags: new Set([1n]) }));
await resultOf(store('notes').add({ at: new Date(5), tags: new Set([2n]) }));
const cursor = await resultOf(store('notes').index('at').openCursor());
await resultOf(cursor.update({ ...cursor.value, tags: new Set([3n]) }));
const notes = await resultOf(store('notes').index('at').getAll());
const indexed = notes.map(
  ({ id, at, tags }) => `${id} ${at.getTime()} ${typeof [...tags][0]} ${[...tags]}`,
);

// The shim stores synchronously, so Node's own Blobs must be refused aloud.
const nativeBlob = await trip(new Blob(['x'])).catch((error) => error.code);
Object.assign(globalThis, { Blob: SyncBlob, File: SyncFile });
const stored = await trip(new File([Uint8Array.of(0, 255)], 'n.bin', { lastModified: 5 }));
const file = [stored.name, stored.lastModified, ...(await stored.bytes())];

// The fixtures leave a MessagePort open.
const text = JSON.stringify({ redirected, kept, refused, indexed, nativeBlob, file });
process.stdout.write(text, () => process.exit());
