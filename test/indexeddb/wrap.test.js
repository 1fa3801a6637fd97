import 'fake-indexeddb/auto';
import test from 'ava';
import fc from 'fast-check';
import { wrap } from 'idb';
import * as ours from '../../index.ts';
import * as entry from '../../indexeddb/index.ts';
import { difference } from '../support/difference.js';
import { codecs, Note, User } from './support/jobs.js';

const { builtin, classType, createCodec, everyday, postmessage, Typeson } = ours;
const { wrapIndexedDB } = entry;

function open(factory, options, indexes = []) {
  const request = factory.open('test');
  request.onupgradeneeded = () => {
    const store = request.result.createObjectStore('rows', options);
    for (const [path, multiEntry] of indexes) store.createIndex(`${path}`, path, { multiEntry });
  };
  return wrap(request);
}

test('the entry point has these exports', (t) => {
  t.deepEqual(Object.keys(entry), ['dexieAddon', 'wrapIndexedDB']);
});

test('the default codec keeps what postmessage keeps', async (t) => {
  const db = await open(wrapIndexedDB(new IDBFactory()));
  await db.put('rows', Object.assign(new Error('m'), { at: new URL('a:b') }), 1);
  t.is((await db.get('rows', 1)).at.href, 'a:b');
});

test('a codec whose trees would break key paths is refused, with the remedy', (t) => {
  const presets = [[], everyday, [builtin, postmessage], [postmessage, ours.date], ours.socketio];
  presets.push([postmessage, ours.undef], [postmessage, ours.typedArrays]);
  const bad = presets.flatMap((types) => [createCodec(types), new Typeson().register(types)]);
  for (const codec of [...bad, postmessage, {}, null]) {
    t.throws(() => wrapIndexedDB(indexedDB, codec), {
      code: 'BAD_OPTION',
      message: /createCodec\(\[postmessage/,
    });
  }
});

test('a plain row whose $types or $symbolKeys is no table reads as it is', async (t) => {
  const factory = new IDBFactory();
  const bare = await open(factory);
  const rows = [{}, undefined, { a: 1 }, { a: { kind: 'x' } }, { $: {} }, { a: [1] }].flatMap(
    ($types) => [{ $types }, { $types, a: 2 }],
  );
  rows.push({ $symbolKeys: { a: 1 } }, { $symbolKeys: 'none' });
  for (const [key, row] of rows.entries()) await bare.put('rows', row, key);
  for (const codec of Object.values(codecs)) {
    t.deepEqual(await (await open(wrapIndexedDB(factory, codec))).getAll('rows'), rows);
  }
});

test('a frozen value needs a reviver that takes its generated key', async (t) => {
  class Point {
    constructor({ id, x }) {
      Object.freeze(Object.assign(this, { id, x }));
    }
  }
  const openWith = (write, read) => {
    const codec = createCodec([postmessage, { Point: classType(Point, write, read) }]);
    return open(wrapIndexedDB(new IDBFactory(), codec), { keyPath: 'id', autoIncrement: true });
  };
  const whole = await openWith(
    (point) => ({ ...point }),
    (fields) => new Point(fields),
  );
  await whole.put('rows', new Point({ x: 5 }));
  t.deepEqual(await whole.get('rows', 1), new Point({ id: 1, x: 5 }));
  const bare = await openWith(
    ({ x }) => x,
    (x) => new Point({ x }),
  );
  await t.throwsAsync(bare.put('rows', new Point({ x: 5 })), {
    message: /no room for a generated key/,
  });
  await t.throwsAsync(bare.put('rows', new Point({ id: 3, x: 5 })), { message: /no room/ });
  t.is(await bare.count('rows'), 0);
});

test('a value keeps a primary key that its type leaves out', async (t) => {
  class Tag {
    id = 0;
    constructor(name) {
      this.name = name;
    }
    toJSON() {
      return this.name;
    }
  }
  const codec = createCodec([postmessage, { Tag: classType(Tag) }]);
  const tag = Object.assign(new Tag('tea'), { id: 5 });
  for (const options of [
    { keyPath: 'id', autoIncrement: true },
    { keyPath: 'id' },
    { keyPath: ['name', 'id'] },
  ]) {
    const db = await open(wrapIndexedDB(new IDBFactory(), codec), options);
    await db.put('rows', await db.get('rows', await db.put('rows', tag)));
    t.deepEqual(await db.getAll('rows'), [tag]);
  }
});

test('a key path may go through a payload where the instance shows the same key', async (t) => {
  class Account {
    #fields;
    constructor(fields) {
      this.#fields = fields;
    }
    get name() {
      return this.#fields.name;
    }
    toJSON() {
      return this.#fields;
    }
  }
  const codec = createCodec([postmessage, { Account: classType(Account) }]);
  const options = { keyPath: 'id', autoIncrement: true };
  const db = await open(wrapIndexedDB(new IDBFactory(), codec), options, [['name'], ['pin']]);
  await db.put('rows', new Account({ name: 'ann' }));
  const account = await db.getFromIndex('rows', 'name', 'ann');
  t.deepEqual([account.toJSON(), Object.keys(account)], [{ name: 'ann', id: 1 }, []]);
  t.is(await db.put('rows', account), 1);
  await t.throwsAsync(db.put('rows', new Account({ pin: 1 })), { message: /At "pin".*key path/ });
});

const INDEXES = [['a'], ['b'], ['owner.name'], [['a', 'owner.name']], ['tags', true], ['author']];

/** Makes a row with classes, or its plain twin, from one plan. Its fields share a few objects. */
function build(plan, hasClasses) {
  const make = (Class, fields) =>
    hasClasses ? Object.assign(Object.create(Class.prototype), fields) : fields;
  const date = new Date(5);
  const pool = [undefined, null, 0, 1, '', '#a', Infinity, NaN, date, Uint8Array.of(1), [date, 1]];
  pool.push([undefined], [, 1], Object.assign([1], { named: 1 }), new Set([date]));
  const user = make(User, { name: pool[plan.name % pool.length] });
  pool.push(user, user, user, [user, 1], new Map([[1, user]]));
  const row = make(plan.isNote ? Note : Object, {});
  pool.push(row);
  for (const [key, pick] of plan.fields) row[key] = pool[pick % pool.length];
  if (plan.id !== 'absent' && (hasClasses || plan.id !== undefined)) row.id = plan.id;
  return row;
}

async function queryAll(db) {
  const { store } = db.transaction('rows');
  const found = [];
  for (const source of [store, ...INDEXES.map(([path]) => store.index(`${path}`))]) {
    for (let at = await source.openKeyCursor(); at; at = await at.continue()) {
      found.push([source.name, at.key, at.primaryKey, await source.getAllKeys(at.key)]);
    }
  }
  return found;
}

test('random rows have the keys and index entries of their plain twins', async (t) => {
  const field = fc.constantFrom('a', 'b', 'author', 'owner', 'tags', '$types', '$symbolKeys', '$');
  const plan = fc.record({
    id: fc.constantFrom('absent', undefined, 2, 'k'),
    isNote: fc.boolean(),
    name: fc.nat(),
    fields: fc.array(fc.tuple(field, fc.nat()), { maxLength: 7, size: 'max' }),
  });
  const options = { keyPath: 'id', autoIncrement: true };
  const agree = async (plans, codecName) => {
    const bare = await open(new IDBFactory(), options, INDEXES);
    const wrapped = await open(
      wrapIndexedDB(new IDBFactory(), codecs[codecName]),
      options,
      INDEXES,
    );
    for (const plan of plans) {
      const row = build(plan, true);
      const key = await wrapped.put('rows', row);
      t.is(key, await bare.put('rows', build(plan, false)));
      const copy = await wrapped.get('rows', key);
      t.is(difference(copy, Object.assign(row, { id: key }), { ignoreKeyOrder: true }), undefined);
    }
    t.deepEqual(await queryAll(wrapped), await queryAll(bare));
  };
  const plans = fc.array(plan, { minLength: 1, maxLength: 5 });
  const property = fc.asyncProperty(plans, fc.constantFrom('codec', 'Typeson'), agree);
  await fc.assert(property, {
    seed: 20261225,
    numRuns: 120,
    endOnFailure: true,
    includeErrorInReport: true,
  });
});

test('a missing factory, and options after the codec, are refused', (t) => {
  const codec = createCodec(postmessage);
  t.throws(() => wrapIndexedDB(codec), { code: 'BAD_OPTION', message: /indexedDB, codec/ });
  t.throws(() => wrapIndexedDB(indexedDB, codec, { errorStack: false }), { code: 'BAD_OPTION' });
});
