// Holds the built bundle against the browser that runs this, and against typeson-registry.
import * as ours from '../../../dist/index.js';
import { refusedValues, webValues } from '../../fixtures/web-values.js';
import { keptValues, outcomeOf, runChecks } from '../../support/web/fixture-runs.js';
import { webDifference } from '../../support/web/web-difference.js';

const importRegistry = (major) => import(`../node_modules/registry-${major}/dist/index.js`);

const sharedMemory = [
  { name: 'a SharedArrayBuffer', make: () => new SharedArrayBuffer(2) },
  { name: 'a view on shared memory', make: () => new DataView(new SharedArrayBuffer(2)) },
];

const handles = [
  { name: 'a file system handle', make: () => navigator.storage.getDirectory() },
  {
    name: 'an RTCCertificate',
    make: () => RTCPeerConnection.generateCertificate({ name: 'ECDSA', namedCurve: 'P-256' }),
  },
];

const ordinaryObjects = [
  {
    name: 'an instance of a class',
    make: () =>
      new (class {
        at = new Date(0);
        get [Symbol.toStringTag]() {
          return 'Blob';
        }
      })(),
  },
  { name: 'an instance of a subclass of Array', make: () => class extends Array {}.of(1n) },
  { name: 'Math', make: () => Math },
  { name: 'an object with a toJSON', make: () => ({ toJSON: () => 1 }) },
  { name: 'a Proxy', make: () => new Proxy({}, {}) },
  { name: 'a Temporal value', make: () => new Temporal.Duration(1) },
];

const everything = [
  ...keptValues,
  ...refusedValues,
  ...sharedMemory,
  ...handles,
  ...ordinaryObjects,
];

function openStore() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open('comparisons');
    request.onupgradeneeded = () => request.result.createObjectStore('values');
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function refusalDifference(mine, native) {
  if (mine.error?.name === native.error?.name) return undefined;
  return `${mine.error?.name ?? 'kept'} instead of ${native.error?.name ?? 'kept'}`;
}

/** Lists where the throwing preset and `structuredClone` part. */
export function againstClone() {
  const typeson = new ours.Typeson().register(ours.structuredCloningThrowing);
  return runChecks(everything, {
    async clone({ compare = webDifference }, value) {
      const mine = await outcomeOf(async () =>
        typeson.parseAsync(await typeson.stringifyAsync(value)),
      );
      const native = await outcomeOf(() => structuredClone(value));
      if (mine.error || native.error) return refusalDifference(mine, native);
      return compare(mine.value, native.value);
    },
  });
}

/** Lists where the storage preset and IndexedDB differ in what they refuse. */
export async function againstStorage() {
  const typeson = new ours.Typeson().register(ours.structuredCloningForStorage);
  const database = await openStore();
  return runChecks(everything, {
    async storage(_, value) {
      const mine = await outcomeOf(() => typeson.stringifyAsync(value));
      const transaction = database.transaction('values', 'readwrite');
      const native = await outcomeOf(() => void transaction.objectStore('values').put(value, 1));
      transaction.abort();
      return refusalDifference(mine, native);
    },
  });
}

const LENIENT = { throwOnBadSyncType: false };

function create(engine, types) {
  return new engine.Typeson().register([types.structuredCloning, types.idbkeyrange ?? {}]);
}

/** typeson revives a CryptoKey as a promise of one. */
async function awaitKeys(value) {
  if (value instanceof Promise) return value;
  if (!Array.isArray(value) && value.constructor !== Object) return value;
  for (const key of Object.keys(value)) value[key] = await awaitKeys(value[key]);
  return value;
}

function crossing(writer, reader, { sync = false, read = 'parseAsync' } = {}) {
  return async ({ reads }, value) => {
    if (sync && reads === 'async') return undefined;
    const text = await writer[sync ? 'stringify' : 'stringifyAsync'](
      { value },
      null,
      null,
      LENIENT,
    );
    const copy = await awaitKeys(await reader[read](text, null, LENIENT));
    return webDifference(copy.value, value);
  };
}

const typesonsValues = webValues.filter(
  ({ beyondClone, needs }) => !beyondClone || needs?.includes('IDBKeyRange'),
);

/** Sends documents both ways, and each library's types through the other's engine. */
export async function againstRegistry() {
  const theirs = await importRegistry(15);
  const [we, they] = [create(ours, ours), create(theirs, theirs)];
  const [ourTypes, theirTypes] = [create(theirs, ours), create(ours, theirs)];
  return runChecks(typesonsValues, {
    'they read theirs': crossing(they, they),
    'they read ours': crossing(we, they),
    'we read theirs': crossing(they, we),
    'we read their sync form': crossing(they, we, { sync: true }),
    'we read theirs at once': (fixture, value) =>
      !fixture.asyncRevival && crossing(they, we, { read: 'parseSync' })(fixture, value),
    'our types on their engine': crossing(ourTypes, ourTypes),
    'their types on our engine': crossing(theirTypes, theirTypes),
  });
}

/** Reads what an older release writes of the web values that it knows. */
export async function readRelease(major, names) {
  const module = await importRegistry(major);
  const they = module.default
    ? new module.default().register(module.default.presets.structuredCloning)
    : create(module, module);
  const we = create(ours, ours);
  const fixtures = names.map((name) => webValues.find((fixture) => fixture.name === name));
  return runChecks(fixtures, {
    async: crossing(they, we),
    sync: crossing(they, we, { sync: true }),
  });
}
