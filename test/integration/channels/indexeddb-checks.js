// Checks the store of the recipe. It is bundled, because that file imports the package by name.
import { openStore } from '../../../examples/indexeddb-store.js';
import { postmessage, Typeson } from 'typekeep';
import { Box, changedBy } from './fixtures.js';

const typeson = new Typeson().register([postmessage, { Box }]);

async function withStores(name, options, run) {
  const store = await openStore(name, typeson, options);
  const backup = await openStore(`${name} backup`, typeson, options);
  const restored = async (key) => {
    await backup.restore(await store.dump());
    return backup.get(key);
  };
  try {
    return await run(store, restored);
  } finally {
    store.close();
    backup.close();
  }
}

export const fixtures = (except) =>
  withStores('fixtures', {}, async (store, restored) => {
    const key = [new Date(5), 'key'];
    return {
      stored: await changedBy((value) => store.put(value, key).then(() => store.get(key)), except),
      restored: await changedBy((value) => store.put(value, key).then(() => restored(key)), except),
    };
  });

export const blobs = () =>
  withStores('blobs', { keyPath: 'id' }, async (store, restored) => {
    const bytes = Uint8Array.from({ length: 256 }, (_, index) => index);
    const blob = new Blob([bytes], { type: 'a/b' });
    await store.put(Object.assign(new Box(new Map([[blob, new Box(blob)]])), { id: 7 }));
    const describe = async (copy) => {
      const [[key, box]] = copy.v;
      return {
        areBoxes: copy instanceof Box && box instanceof Box,
        isShared: key === box.v,
        type: key.type,
        hasBytes: `${new Uint8Array(await key.arrayBuffer())}` === `${bytes}`,
      };
    };
    return Promise.all([await store.get(7), await restored(7)].map(describe));
  });

export const failedRestores = () =>
  withStores('failures', {}, async (store) => {
    await store.put('kept', 1);
    const texts = [(await store.dump()).slice(0, -2), '[[2,"new"],[null,"no key"]]'];
    const names = [];
    for (const text of texts) await store.restore(text).catch(({ name }) => names.push(name));
    return { names, dump: await store.dump() };
  });
