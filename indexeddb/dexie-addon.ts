// Dexie copies rows field by field, above the wrapper: in the cache of its live queries, before it
// edits a row, and before it adds one whose key is `undefined`. Such a copy of an error, a URL or
// a class with private fields is an empty shell.
// The interfaces here are the parts of Dexie's declarations that the add-on uses.
import { TypesonError } from '../core/errors.js';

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
  getByKeyPath(row: unknown, path: string): unknown;
  setByKeyPath(row: unknown, path: string, value: unknown): void;
}

interface Database {
  _options: { cache?: string; indexedDB: IDBFactory };
  constructor: DexieClass;
  Collection: { prototype: Collection };
  Table: { prototype: Record<Insertion, (this: Table, ...args: unknown[]) => unknown> };
  use(middleware: object): unknown;
}

/** Dexie's own middleware has levels up to 2, and a higher level is nearer to the caller. */
const ABOVE_DEXIE = 10;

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

  db.use({
    stack: 'dbcore',
    name: 'typekeep',
    level: ABOVE_DEXIE,
    create: (below: { table(name: string): CoreTable }) => ({
      table(name: string): CoreTable {
        const table = below.table(name);
        return { ...table, getMany: (request) => getMany(table, request) };
      },
    }),
  });

  function takeSpare(key: unknown): unknown {
    const taken = spare;
    spare = undefined;
    if (taken && db._options.indexedDB.cmp(taken.key, key) === 0) return taken.row;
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
 * An add-on for a Dexie 4 on a wrapped factory. It keeps Dexie from copying rows field by field,
 * which breaks errors, URLs, Temporal values and classes with private fields. It turns off the cache
 * of live queries, and has `update` and `modify` read each row twice instead of copying it.
 *
 * @throws {TypesonError} `BAD_OPTION` for `cache: 'immutable'`, which copies new rows too.
 * @example
 * new Dexie('app', { indexedDB: wrapIndexedDB(indexedDB, codec), IDBKeyRange, addons: [dexieAddon] });
 */
export function dexieAddon(dexie: object): void {
  const db = dexie as Database;
  if (db._options.cache === 'immutable') {
    throw new TypesonError(
      'BAD_OPTION',
      'dexieAddon turns the cache off. Remove the cache option.',
    );
  }
  db._options.cache = 'disabled';
  insertWithoutCopies(db);
  editWithoutCopies(db);
}
