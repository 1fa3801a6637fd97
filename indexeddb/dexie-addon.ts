// Dexie copies rows field by field, above the wrapper: in the cache of its live queries, before it
// edits a row, and before it adds one whose key is `undefined`. Such a copy of an error, a URL or
// a class with private fields is an empty shell.
// The interfaces here are the parts of Dexie's declarations that the add-on uses.
import { TypesonError } from '../core/errors.js';
import { hasOwn, type Fields } from '../platform/objects.js';
import { NATIVE } from './native-factory.js';

interface GetManyRequest {
  keys: unknown[];
  cache?: 'immutable' | 'clone' | undefined;
}

interface CoreTable {
  getMany(request: GetManyRequest): Promise<unknown[]>;
}

interface EditContext {
  value: unknown;
  primKey: unknown;
}

type Edit = (this: EditContext, row: unknown, context: EditContext) => unknown;
type Changes = Record<string, unknown>;

interface Collection {
  modify(changes: Edit | Changes): unknown;
  delete(): unknown;
}

interface Table {
  schema: { primKey: object };
}

type Insertion = 'add' | 'put' | 'bulkAdd' | 'bulkPut';

interface DexieClass {
  semVer: string;
  addons: unknown[];
  Promise: PromiseConstructor;
  getByKeyPath(row: unknown, path: string): unknown;
  setByKeyPath(row: unknown, path: string, value: unknown): void;
}

interface Database {
  _options: { cache?: string; indexedDB?: IDBFactory };
  constructor: DexieClass;
  Collection: { prototype: Collection };
  Table: { prototype: Record<Insertion, (this: Table, ...args: unknown[]) => unknown> };
  use(middleware: object): unknown;
}

// A middleware with a higher level is nearer to the caller. Hooks are the highest of Dexie's own.
const ABOVE_DEXIE = 10;
const ABOVE_HOOKS = 2.1;
const BELOW_HOOKS = 1.9;

/** Adds a middleware that takes the place of each table's `getMany`. */
function interceptGetMany(
  db: Database,
  level: number,
  getMany: (below: CoreTable, request: GetManyRequest) => Promise<unknown[]>,
): void {
  db.use({
    stack: 'dbcore',
    name: `typekeep ${level}`,
    level,
    create: (below: { table(name: string): CoreTable }) => ({
      table(name: string): CoreTable {
        const table = below.table(name);
        return { ...table, getMany: (request) => getMany(table, request) };
      },
    }),
  });
}

/** What Dexie's `add`, `remove` and `replacePrefix` make. */
function isOperation(change: unknown): change is { execute(old: unknown): unknown } {
  return '@@propmod' in Object(change);
}

/** Turns the changes of `update(key, {…})` into the function that Dexie would apply. */
function toEdit(changes: Changes, { getByKeyPath, setByKeyPath }: DexieClass): Edit {
  return (row) => {
    let isChanged = false;
    for (const [path, change] of Object.entries(changes)) {
      const old = getByKeyPath(row, path);
      if (change === old) continue;
      setByKeyPath(row, path, isOperation(change) ? change.execute(old) : change);
      isChanged = true;
    }
    return isChanged;
  };
}

/** Where keys are generated, Dexie copies a row to drop `id: undefined`. The wrapper does that too. */
function insertWithoutCopies({ Table: { prototype } }: Database): void {
  for (const name of ['add', 'put', 'bulkAdd', 'bulkPut'] as const) {
    const insert = prototype[name];
    prototype[name] = function (...args) {
      const schema = { ...this.schema, primKey: { ...this.schema.primKey, auto: false } };
      return insert.apply(Object.create(this, { schema: { value: schema } }), args);
    };
  }
}

/** Gives each edit a second reading of its row, in the place of Dexie's copy of the first. */
function editWithoutCopies(db: Database): void {
  /** The row that Dexie has last taken from a list that it edits, as the second reading gave it. */
  let spare: { key: unknown; row: unknown } | undefined;

  function getMany(table: CoreTable, request: GetManyRequest): Promise<unknown[]> {
    const readAnew = (): Promise<unknown[]> => table.getMany({ ...request, cache: undefined });
    // `bulkUpdate` asks for copies, and `modify` for rows that it will copy by itself.
    if (request.cache !== 'immutable') return readAnew();
    // With `await`, this would leave Dexie's transaction.
    return table.getMany(request).then((rows) =>
      readAnew().then((spares) => {
        const watched: unknown[] = [];
        rows.forEach((row, index) => {
          const get = (): unknown => {
            spare = { key: request.keys[index], row: spares[index] };
            return row;
          };
          Object.defineProperty(watched, index, { get, enumerable: true });
        });
        return watched;
      }),
    );
  }

  interceptGetMany(db, ABOVE_DEXIE, getMany);

  function takeSpare(key: unknown): unknown {
    const taken = spare;
    spare = undefined;
    if (taken && db._options.indexedDB!.cmp(taken.key, key) === 0) return taken.row;
    const message = 'dexieAddon does not fit this version of Dexie. Use get and put instead.';
    throw new TypesonError('BAD_OPTION', message);
  }

  const { prototype } = db.Collection;
  const { modify, delete: deleteRows } = prototype;
  let isDeleting = false;

  prototype.modify = function (changes) {
    if (isDeleting) return modify.call(this, changes);
    const edit = typeof changes === 'function' ? changes : toEdit(changes, db.constructor);
    return modify.call(this, (_shell, context) => {
      context.value = takeSpare(context.primKey);
      return edit.call(context, context.value, context);
    });
  };

  // `delete` calls `modify` with a function that Dexie knows, and for which it reads no rows.
  prototype.delete = function () {
    isDeleting = true;
    try {
      return deleteRows.call(this);
    } finally {
      isDeleting = false;
    }
  };
}

/**
 * A table with hooks reads a row before it deletes or replaces it. If that row cannot be revived,
 * the hook gets its record, or else the row could never be removed.
 */
function giveHooksUnreadableRecords(db: Database): void {
  const fromCallers = new WeakSet<GetManyRequest>();
  interceptGetMany(db, ABOVE_HOOKS, (table, request) => {
    fromCallers.add(request);
    return table.getMany(request);
  });
  interceptGetMany(db, BELOW_HOOKS, (table, request) => {
    const rows = table.getMany(request);
    if (fromCallers.has(request)) return rows;
    const rowOrRecord = (key: unknown): Promise<unknown> =>
      table.getMany({ ...request, keys: [key] }).then(
        ([row]) => row,
        (error: Fields) => {
          if (!hasOwn(error, 'record')) throw error;
          return error.record;
        },
      );
    return rows.catch(() => db.constructor.Promise.all(request.keys.map(rowOrRecord)));
  });
}

/** A database can get the add-on twice: from `Dexie.addons`, and by name. */
const extended = /* @__PURE__ */ new WeakSet<object>();

/**
 * An add-on for a Dexie 4 on a wrapped factory. It keeps Dexie from copying rows field by field,
 * which breaks errors, URLs, Temporal values and classes with private fields. It turns off the cache
 * of live queries, and has `update` and `modify` read each row twice instead of copying it.
 * `wrapIndexedDB` makes it a default add-on, so name it only if you pass `addons`, load Dexie with
 * `require`, or load it after you have wrapped the factory. It leaves other databases alone.
 *
 * @throws {TypesonError} `BAD_OPTION` for `cache: 'immutable'`, which copies new rows too.
 * @example
 * new Dexie('app', { indexedDB: wrapIndexedDB(indexedDB, codec), IDBKeyRange, addons: [dexieAddon] });
 */
export function dexieAddon(dexie: object): void {
  const db = dexie as Database;
  if (!(NATIVE in Object(db._options.indexedDB)) || extended.has(db)) return;
  extended.add(db);
  if (db._options.cache === 'immutable') {
    throw new TypesonError(
      'BAD_OPTION',
      "Dexie's cache would lose the classes of a wrapped factory. Remove the cache option.",
    );
  }
  db._options.cache = 'disabled';
  insertWithoutCopies(db);
  editWithoutCopies(db);
  giveHooksUnreadableRecords(db);
}

/** Makes the add-on a default of the Dexie 4 that an `import` or a script tag has loaded, if any. */
export function registerDexieAddon(): void {
  const globals = globalThis as unknown as Record<PropertyKey, Partial<DexieClass> | undefined>;
  for (const Dexie of [globals[Symbol.for('Dexie')], globals.Dexie]) {
    const addons = Dexie?.semVer?.startsWith('4.') && Dexie.addons;
    if (addons && !addons.includes(dexieAddon)) addons.push(dexieAddon);
  }
}
