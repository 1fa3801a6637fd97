// What users do with Dexie, idb and idb-keyval on a wrapped factory. The unit tests run these jobs
// on fake-indexeddb, and the integration tests in browsers, with a reload between `write` and `read`.
import { add, Dexie, liveQuery } from 'dexie';
import { openDB, wrap } from 'idb';
import * as keyval from 'idb-keyval';
import { classType, createCodec, fieldsType, postmessage, Typeson } from '../../../index.ts';
import { dexieAddon, wrapIndexedDB } from '../../../indexeddb/index.ts';

export class User {
  constructor(name) {
    this.name = name;
  }
}

export class Note {
  id;
  constructor(fields) {
    Object.assign(this, fields);
  }
}

export class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
  toJSON() {
    return this.#cents;
  }
}

const types = [
  postmessage,
  { User: fieldsType(User), Note: fieldsType(Note), Money: classType(Money) },
];
export const codecs = { codec: createCodec(types), Typeson: new Typeson().register(types) };

/** Shows a value with its classes, so that results can be compared as text in any runtime. */
function show(value) {
  if (Object(value) !== value) return String(value);
  if (Array.isArray(value)) return `[${value.map(show).join(' ')}]`;
  if (value instanceof Money) return `$${value.cents}`;
  if (value instanceof Date) return `@${value.getTime()}`;
  if (value instanceof URL) return `<${value.href}>`;
  if (value instanceof Error) return `${value.name}(${value.message} ${value.code})`;
  if (value instanceof Map || value instanceof Set) {
    return value.constructor.name + show([...value]);
  }
  const name = value instanceof Note ? 'Note' : value instanceof User ? 'User' : '';
  const fields = Object.keys(value).sort();
  return `${name}{${fields.map((key) => `${key}:${show(value[key])}`).join(' ')}}`;
}

function same(actual, expected) {
  const shown = show(actual);
  if (shown !== expected) throw new Error(`Expected ${expected}, but got ${shown}`);
}

async function fails(action, pattern) {
  try {
    await action();
  } catch (error) {
    if (pattern.test(`${error.name}: ${error.message}`)) return error;
    throw error;
  }
  throw new Error(`Nothing threw ${pattern}`);
}

const settled = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** Gives each job its own database, and closes the connections afterwards. */
function contextFor(name, codec) {
  const factory = wrapIndexedDB(indexedDB, codec);
  const connections = [];
  const track = (connection) => (connections.push(connection), connection);
  return {
    name,
    factory,
    track,
    dexie(stores, options) {
      const db = track(new Dexie(name, { indexedDB: factory, IDBKeyRange, ...options }));
      db.version(1).stores(stores);
      return db;
    },
    async idb(upgrade, { via = factory, version = 1 } = {}) {
      const request = via.open(name, version);
      request.onupgradeneeded = () => upgrade(wrap(request.result), wrap(request.transaction));
      return track(await wrap(request));
    },
    close: () => connections.forEach((connection) => connection.close()),
  };
}

/** Gives the results of a live query one by one. */
function watch(query) {
  const results = [];
  let wake;
  const push = (result) => (results.push(result), wake?.());
  const subscription = liveQuery(query).subscribe(push, push);
  return {
    async next() {
      if (results.length === 0) await new Promise((resolve) => (wake = resolve));
      return results.shift();
    },
    stop: () => subscription.unsubscribe(),
  };
}

/** Runs an action while the global `indexedDB` is the wrapped one. */
async function withGlobal(factory, action) {
  const native = indexedDB;
  const install = (value) =>
    Object.defineProperty(globalThis, 'indexedDB', { value, configurable: true, writable: true });
  install(factory);
  try {
    return await action();
  } finally {
    install(native);
  }
}

const NOTES = { notes: '++id, parent, updated, owner.name, [owner.name+updated], *tags' };
const WITH_ADDON = { addons: [dexieAddon] };
const WITHOUT_ADDON = { addons: [] };

const fragile = () =>
  new Note({
    price: new Money(5),
    link: new URL('a:b'),
    error: Object.assign(new RangeError('m'), { code: 7 }),
    n: 1,
  });
const fragileRow = (id, n) => `Note{error:RangeError(m 7) id:${id} link:<a:b> n:${n} price:$5}`;

const BAD_ROW = { kind: 'x', tags: ['x'], lost: {}, $types: { lost: 'Gone' } };
const namesKey = (key) =>
  new RegExp(`key ${key} in "\\w+" cannot be read.*Unregistered type: Gone`);

const oddRecords = () => [
  [undefined, 'undefined'],
  [null, 'null'],
  [-1n, '-1'],
  ['#a', '#a'],
  [[new User('a'), undefined], '[User{name:a} undefined]'],
  [new Map([[1, new Money(2)]]), 'Map[[1 $2]]'],
  [new Money(3), '$3'],
  [{ $types: { a: 'User' }, a: {} }, '{$types:{a:User} a:{}}'],
  [{ $: new User('b'), $types: true }, '{$:User{name:b} $types:true}'],
];

function keyvalStore({ factory, name, track }) {
  const request = factory.open(name);
  request.onupgradeneeded = () => request.result.createObjectStore('keyval');
  const opened = keyval.promisifyRequest(request).then(track);
  return async (mode, use) => use((await opened).transaction('keyval', mode).objectStore('keyval'));
}

const jobs = {
  'Dexie: keys are generated, and every kind of index finds its rows': {
    async write({ dexie }) {
      const [now, ann] = [new Date(5), new User('ann')];
      const { notes } = dexie(NOTES);
      await notes.put(new Note({ parent: undefined }));
      await notes.add(new Note({ created: now, updated: now, author: ann, owner: ann }));
      await notes.put(new Note({ parent: 0, tags: ['a', undefined, now] }));
    },
    async read({ dexie }) {
      const { notes } = dexie(NOTES);
      const keys = (index, key) => notes.where(index).equals(key).primaryKeys();
      same(await notes.get(1), 'Note{id:1 parent:undefined}');
      same(await keys('parent', 0), '[3]');
      same(await keys('updated', new Date(5)), '[2]');
      same(await keys('[owner.name+updated]', ['ann', new Date(5)]), '[2]');
      same(await keys('tags', new Date(5)), '[3]');
      const note = await notes.where('owner.name').equals('ann').first();
      same([note.owner, note.owner === note.author], '[User{name:ann} true]');
    },
  },

  'Dexie: edits see instances, and move no class': {
    async write({ dexie }) {
      const ann = new User('ann');
      const { notes } = dexie(NOTES);
      await notes.put(new Note({ author: ann, owner: ann, text: undefined, by: new User('cy') }));
      await notes.update(1, { author: { name: 'bo' }, text: 'x', by: null });
      await notes.put(new Note({ list: [new User('a'), { name: 'b' }] }));
      await notes
        .filter((note) => note instanceof Note && note.list)
        .modify((note) => void note.list.push(note.list.shift(), note instanceof Note));
    },
    async read({ dexie }) {
      same(
        await dexie(NOTES).notes.toArray(),
        '[Note{author:{name:bo} by:null id:1 owner:User{name:ann} text:x} ' +
          'Note{id:2 list:[{name:b} User{name:a} true]}]',
      );
    },
  },

  'Dexie: upgrades, hooks and live queries see instances': {
    write: ({ dexie }) => dexie({ notes: '++id' }).notes.put(new Note({ by: new User('ann') })),
    async read({ dexie }) {
      const db = dexie({ notes: '++id' });
      db.version(2)
        .stores({ notes: '++id, owner.name' })
        .upgrade((transaction) =>
          transaction.notes.toCollection().modify((note) => {
            if (note.by instanceof User) note.owner = note.by;
            delete note.by;
          }),
        );
      await db.open();
      const hooked = [];
      db.notes.hook('updating', (_changes, _key, old) => void hooked.push(old));
      const live = watch(() => db.notes.where('owner.name').equals('ann').toArray());
      same(await live.next(), '[Note{id:1 owner:User{name:ann}}]');
      await db.notes.update(1, { owner: new User('bo') });
      same([await live.next(), hooked], '[[] [Note{id:1 owner:User{name:ann}}]]');
      await db.notes.add(new Note({ id: 2, owner: new User('ann') }));
      same(await live.next(), '[Note{id:2 owner:User{name:ann}}]');
      live.stop();
    },
  },

  'Dexie: without the add-on, an edit that would empty a value fails': {
    async write({ dexie }) {
      const { notes } = dexie(NOTES, WITHOUT_ADDON);
      const error = new RangeError('m');
      const fields = [[error], new DOMException('m'), new URL('a:b'), new Money(1)];
      await notes.bulkPut(fields.map((field, index) => new Note({ id: index + 1, field })));
      await fails(() => notes.add(new Note({ error })), /At "error".*use dexieAddon/);
      await notes.put(Object.assign(fragile(), { id: 5 }));
      await fails(() => notes.update(1, { n: 2 }), /At "field.0".*use dexieAddon/);
      await fails(() => notes.update(2, { n: 2 }), /At "field".*use dexieAddon/);
      await fails(() => notes.update(3, { n: 2 }), /At "field".*URL/);
      await fails(() => notes.update(4, { n: 2 }), /private/);
      await notes.put(Object.assign(await notes.get(5), { n: 2 }));
    },
    async read({ dexie }) {
      const rows = await dexie(NOTES).notes.toArray();
      same(
        rows.map(({ n }) => n),
        '[undefined undefined undefined undefined 2]',
      );
      same(rows[4], fragileRow(5, 2));
    },
  },

  'Dexie: with the add-on, edits keep private fields, URLs and errors': {
    async write({ dexie }) {
      const db = dexie({ notes: '++id, n', others: '' }, WITH_ADDON);
      const { notes, others } = db;
      await notes.bulkAdd([fragile(), fragile(), fragile(), fragile()]);
      await others.put(new Map([[1, new Money(9)]]), 1);
      same(await notes.update(1, { n: add(1) }), '1');
      await notes.update(2, { id: 9, extra: undefined });
      await db.transaction('rw', notes, others, () =>
        Promise.all([
          notes
            .where('id')
            .equals(3)
            .modify((note) => void (note.n = note.price.cents)),
          others.update(1, (map, context) => void (context.value = map.get(1))),
          notes
            .update(4, () => false)
            .then(() => notes.bulkUpdate([{ key: 4, changes: { n: 4 } }])),
        ]),
      );
    },
    async read({ dexie }) {
      const { notes, others } = dexie({ notes: '++id, n', others: '' }, WITH_ADDON);
      const rows = [fragileRow(1, 2), fragileRow(3, 5), fragileRow(4, 4), fragileRow(9, 1)];
      same(await notes.toArray(), `[${rows.join(' ')}]`);
      same(await others.get(1), '$9');
    },
  },

  'Dexie: with the add-on, live queries give values that work': {
    write: ({ dexie }) => dexie({ notes: '++id, n' }, WITH_ADDON).notes.put(fragile()),
    async read({ dexie }) {
      const { notes } = dexie({ notes: '++id, n' }, WITH_ADDON);
      const live = watch(() => notes.where('n').equals(1).toArray());
      same(await live.next(), `[${fragileRow(1, 1)}]`);
      const added = fragile();
      same([await notes.add(added), added.id], '[2 2]');
      same(await live.next(), `[${fragileRow(1, 1)} ${fragileRow(2, 1)}]`);
      await notes.update(1, { n: 2 });
      same(await live.next(), `[${fragileRow(2, 1)}]`);
      live.stop();
      await fails(() => dexie({}, { ...WITH_ADDON, cache: 'immutable' }), /Remove the cache/);
    },
  },

  'Dexie: the add-on is a default, for wrapped factories only': {
    async write({ dexie }) {
      const { notes } = dexie(NOTES);
      await notes.add(Object.assign(fragile(), { list: Object.assign([, 1], { named: 2 }) }));
      await notes.update(1, { n: 2 });
    },
    async read({ dexie }) {
      const { notes } = dexie(NOTES);
      same(Object.keys((await notes.get(1)).list), '[1 named]');
      const live = watch(() => notes.where('id').above(1).toArray());
      same(await live.next(), '[]');
      await notes.add(fragile());
      same(await live.next(), `[${fragileRow(2, 1)}]`);
      live.stop();

      const twice = dexie(NOTES, { addons: [...Dexie.addons, dexieAddon] });
      await twice.notes.update(2, { n: add(1) });
      same(await twice.notes.get(2), fragileRow(2, 2));
      const bare = dexie(NOTES, { indexedDB, cache: 'immutable' });
      same([await bare.notes.add({ id: undefined }), Dexie.addons.length], '[3 1]');
    },
  },

  'Dexie: a table with hooks can replace or delete a row that cannot be revived': {
    async write({ dexie }) {
      const { notes } = dexie(NOTES, { indexedDB });
      await notes.bulkPut([1, 2, 4].map((id) => ({ ...BAD_ROW, id })));
    },
    async read({ dexie }) {
      const { notes } = dexie(NOTES);
      await notes.put(new Note({ id: 3 }));
      const seen = [];
      notes.hook('deleting', (key, old) => void seen.push([key, old.kind ?? old]));
      notes.hook('updating', (_changes, key, old) => void seen.push([key, old.kind]));
      await fails(() => notes.bulkGet([1]), namesKey(1));
      await fails(() => notes.update(1, { n: 1 }), namesKey(1));
      await notes.put(new Note({ id: 1 }));
      await notes.bulkDelete([2, 3]);
      await notes.clear();
      same(seen, '[[1 x] [2 x] [3 Note{id:3}] [1 Note{id:1}] [4 x]]');
      same(await notes.count(), '0');
    },
  },

  'Dexie: a row that cannot be revived rejects, and can be replaced or deleted': {
    async write({ dexie }) {
      const { notes } = dexie(NOTES, { indexedDB });
      await notes.bulkPut([1, 2, 3].map((id) => ({ ...BAD_ROW, id, parent: id })));
    },
    async read({ dexie }) {
      const { notes } = dexie(NOTES, WITH_ADDON);
      const error = await fails(() => notes.get(2), namesKey(2));
      same([error.code, error.key, error.path], '[UNREGISTERED_TYPE 2 lost]');
      await fails(() => notes.toArray(), namesKey(1));
      await fails(() => notes.each(() => {}), namesKey(1));
      await fails(() => notes.bulkGet([3, 4]), namesKey(3));
      await fails(() => notes.update(3, { n: 1 }), namesKey(3));
      await notes.put(new Note({ id: 1 }));
      await notes.delete(2);
      await notes.where('parent').anyOf(3, 4).delete();
      same(await notes.toArray(), '[Note{id:1}]');
    },
  },

  'idb: every way in and out, on stores and indexes, in upgrades too': {
    async write({ idb }) {
      const db = await idb((db) => {
        const store = db.createObjectStore('notes', { keyPath: 'id', autoIncrement: true });
        store.add(new Note({ by: new User('a') }));
      });
      await db.put('notes', new Note({ by: new User('b') }));
      await db.add('notes', new Note({ by: new User('c') }));
    },
    async read({ idb }) {
      const upgrade = async (_db, { store }) => {
        const index = store.createIndex('by', 'by.name');
        for await (const cursor of index) {
          await cursor.update(Object.assign(cursor.value, { fee: new Money(cursor.primaryKey) }));
        }
      };
      const db = await idb(upgrade, { version: 2 });
      const rows = ['a', 'b', 'c'].map(
        (name, index) => `Note{by:User{name:${name}} fee:$${index + 1} id:${index + 1}}`,
      );
      const all = `[${rows.join(' ')}]`;
      const { store } = db.transaction('notes');
      for (const [source, key] of [
        [store, 2],
        [store.index('by'), 'b'],
      ]) {
        same(await source.get(key), rows[1]);
        same(await source.get('none'), 'undefined');
        same(await source.getAll(), all);
        const records = await source.getAllRecords();
        same([records.map(({ value }) => value), records[1].key], `[${all} ${key}]`);
        const seen = [];
        for await (const { value } of source) seen.push(value);
        same(seen, all);
      }
    },
  },

  'idb: openDB works on a wrapped global': {
    write: ({ factory, name, track }) =>
      withGlobal(factory, async () => {
        const db = track(await openDB(name, 1, { upgrade: (db) => db.createObjectStore('rows') }));
        await db.put('rows', new Money(1), 'k');
      }),
    read: ({ factory, name, track }) =>
      withGlobal(factory, async () => same(await track(await openDB(name)).get('rows', 'k'), '$1')),
  },

  'idb: a value that is not its fields keeps its generated key': {
    async write({ idb }) {
      const db = await idb((db) => {
        const store = db.createObjectStore('rows', { keyPath: 'id', autoIncrement: true });
        store.createIndex('kind', 'kind');
      });
      const list = Object.assign([new User('a')], { kind: 'k' });
      const error = Object.assign(new Error('m'), { code: 1 });
      for (const value of [new Money(1), { id: undefined, $types: 1, kind: 'k' }, list, error]) {
        await db.put('rows', value);
      }
    },
    async read({ idb }) {
      const db = await idb();
      for (const row of await db.getAll('rows')) await db.put('rows', row);
      const rows = await db.getAll('rows');
      same(rows, '[$1 {$types:1 id:2 kind:k} [User{name:a}] Error(m 1)]');
      same(
        [rows.map(({ id }) => id), await db.getAllKeysFromIndex('rows', 'kind')],
        '[[1 2 3 4] [2 3]]',
      );
    },
  },

  'idb: what cannot be written throws at once, with its path': {
    async write({ idb }) {
      const db = await idb((db) => {
        const store = db.createObjectStore('rows', { keyPath: 'id' });
        store.createIndex('price', 'price');
        store.createIndex('fees', 'fees', { multiEntry: true });
      });
      const { store, done } = db.transaction('rows', 'readwrite');
      for (const [fields, path] of [
        [{ a: [() => {}] }, 'a.0'],
        [{ 'a.b': new User(Symbol()) }, 'a~1b.name'],
        [{ a: new WeakMap() }, 'a'],
        [{ a: new AbortController() }, 'a'],
        [{ price: new Money(1) }, 'price'],
        [{ fees: [1, new Money(1)] }, 'fees'],
        [{ id: new URL('a:b') }, 'id'],
      ]) {
        // Without `await`, only what is thrown at once is caught.
        const error = await fails(() => void store.put({ id: 1, ...fields }), /^TypesonError/);
        same([error.code, error.path], `[UNSUPPORTED_VALUE ${path}]`);
      }
      await store.put({ id: 2, price: 1, cost: new Money(1) });
      await done;
    },
    read: async ({ idb }) => same(await (await idb()).getAll('rows'), '[{cost:$1 id:2 price:1}]'),
  },

  'idb: a row that cannot be revived is named, and aborts its transaction': {
    async write({ idb }) {
      const upgrade = (db) => db.createObjectStore('rows').createIndex('kind', 'kind');
      const db = await idb(upgrade, { via: indexedDB });
      await db.put('rows', { kind: 'a' }, 'fine');
      await db.put('rows', BAD_ROW, 'ill');
    },
    async read({ idb }) {
      const db = await idb();
      for (const read of [
        (store) => store.get('ill'),
        (store) => store.get(IDBKeyRange.lowerBound('g')),
        (store) => store.getAll(),
        (store) => store.getAllRecords(),
        (store) => store.openCursor().then((cursor) => cursor.continue()),
        (store) => store.index('kind').get('x'),
        (store) => store.index('kind').getAll('x'),
      ]) {
        const transaction = db.transaction('rows', 'readwrite');
        const { store, done } = transaction;
        const aborted = fails(() => done, /AbortError/);
        await store.put('undone', 'z');
        await fails(() => read(store), namesKey('"ill"'));
        await aborted;
        same(transaction.error.key, 'ill');
      }
      await db.delete('rows', 'ill');
      same(await db.getAll('rows'), '[{kind:a}]');
    },
  },

  'idb-keyval: any value is a record': {
    write: (context) =>
      keyval.setMany(
        oddRecords().map(([value], key) => [key, value]),
        keyvalStore(context),
      ),
    async read(context) {
      const store = keyvalStore(context);
      const expected = oddRecords().map(([, shown]) => shown);
      same(await keyval.values(store), `[${expected.join(' ')}]`);
      await keyval.update(6, (money) => new Money(money.cents + 1), store);
      same(await keyval.getMany([6, 99], store), '[$4 undefined]');
      same((await keyval.entries(store))[4], `[4 ${expected[4]}]`);
    },
  },

  'idb-keyval: plain rows read as they are, and a bad one rejects': {
    async write(context) {
      const store = keyvalStore({ ...context, factory: indexedDB });
      const plain = [{ at: new Date(1), no: undefined, s: '#at' }, { $types: ['mine'] }, [1]];
      await keyval.setMany(
        [...plain, BAD_ROW].map((row, key) => [key, row]),
        store,
      );
    },
    read: ({ factory, name }) =>
      withGlobal(factory, async () => {
        const store = keyval.createStore(name, 'keyval');
        await fails(() => keyval.get(3, store), namesKey(3));
        await fails(() => keyval.entries(store), namesKey(3));
        await fails(() => keyval.update(3, () => 0, store), namesKey(3));
        await keyval.set(3, new Money(1), store);
        same(await keyval.values(store), '[{at:@1 no:undefined s:#at} {$types:[mine]} [1] $1]');
      }),
  },

  "the platform's objects stay its own, and the given factory is unchanged": {
    async write({ idb }) {
      const db = await idb((db) => db.createObjectStore('rows'));
      await db.put('rows', new User('a'), 1);
      await db.put('rows', new User('b'), 2);
    },
    async read({ factory, name, track }) {
      const rowsOf = async (via) =>
        track(await settled(via.open(name)))
          .transaction('rows')
          .objectStore('rows');
      const store = await rowsOf(factory);
      const request = store.getAll();
      await fails(() => request.result, /InvalidStateError/);
      const event = await new Promise((resolve) => request.addEventListener('success', resolve));
      const cursor = await settled(store.openCursor());
      const facts = [
        factory instanceof IDBFactory && factory.cmp(1, 2) === -1,
        (await factory.databases()).some((database) => database.name === name),
        store instanceof IDBObjectStore && store.transaction.db instanceof IDBDatabase,
        request instanceof IDBRequest && event.target === request && request.source === store,
        request.result === request.result,
        cursor instanceof IDBCursorWithValue && cursor.value === cursor.value,
        indexedDB.open === IDBFactory.prototype.open,
      ];
      same(facts, '[true true true true true true true]');
      same(await settled((await rowsOf(indexedDB)).get(1)), '{$types:{:User} name:a}');
      const twice = wrapIndexedDB(wrapIndexedDB(indexedDB), codecs.codec);
      same(await settled((await rowsOf(twice)).get(1)), 'User{name:a}');
    },
  },

  'a cursor can go on past a row that cannot be revived, and delete it': {
    async write({ idb }) {
      const db = await idb((db) => db.createObjectStore('rows'), { via: indexedDB });
      for (const [key, row] of [BAD_ROW, 'a', 'a', BAD_ROW].entries())
        await db.put('rows', row, key);
    },
    async read({ factory, name, track }) {
      const transaction = track(await settled(factory.open(name))).transaction('rows', 'readwrite');
      const store = transaction.objectStore('rows');
      const request = store.openCursor();
      const seen = [];
      await new Promise((resolve) => {
        request.onsuccess = () => {
          if (!request.result) return resolve();
          seen.push([request.result.value, request.error ?? null]);
          request.result.continue();
        };
        request.onerror = (event) => {
          event.preventDefault();
          seen.push(request.error.key);
          request.result.delete();
          request.result.continue();
        };
      });
      same([seen, await settled(store.getAllKeys())], '[[0 [a null] [a null] 3] [1 2]]');
    },
  },

  'graphs as deep as the platform clones, and deeper, keep their keys': {
    async write({ idb }) {
      const db = await idb((db) =>
        db
          .createObjectStore('rows', { keyPath: 'id', autoIncrement: true })
          .createIndex('at', 'at'),
      );
      for (const levels of [998, 5000]) {
        const list = Array.from({ length: levels }).reduce((next) => ({ next }), new User('end'));
        const at = new Date(levels);
        await db.put('rows', new Note({ created: at, at, list }));
      }
    },
    async read({ idb }) {
      const db = await idb();
      for (const [id, levels] of [
        [1, 998],
        [2, 5000],
      ]) {
        const note = await db.getFromIndex('rows', 'at', new Date(levels));
        const end = Array.from({ length: levels }).reduce(({ next }) => next, note.list);
        same(
          [note instanceof Note, note.id, await db.put('rows', note), end],
          `[true ${id} ${id} User{name:end}]`,
        );
      }
    },
  },
};

export const jobNames = () => Object.keys(jobs);

/** Runs the `'write'` or the `'read'` of a job, which throws if anything is wrong. */
export async function runJob(name, codecName, phase, place = '') {
  const context = contextFor(`${place} ${codecName} ${name}`, codecs[codecName]);
  try {
    await jobs[name][phase](context);
  } finally {
    context.close();
  }
}
