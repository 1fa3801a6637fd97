// Revives the results of the requests that read rows.
import { defineOwn } from '../platform/objects.js';
import { failUnless } from './failure.js';
import { convertAttribute, intercept } from './intercept.js';
import type { Records } from './records.js';

/** What `getAllRecords` gives for each row. */
interface Row {
  primaryKey: unknown;
  value: unknown;
}

/** Runs `convert` once for each new argument, which is how a cursor's next row is noticed. */
function rememberLast<Input>(convert: (input: Input) => unknown): (input: Input) => unknown {
  let last: [input: Input, output: unknown] | undefined;
  return (input) => (last && last[0] === input ? last : (last = [input, convert(input)]))[1];
}

/** Makes each reading method of a store, or of one of its indexes, give live values. */
export function reviveReads(
  source: IDBObjectStore | IDBIndex,
  store: IDBObjectStore,
  records: Records,
): void {
  /** Makes `result` give what `revive` makes of it, or `undefined` if the request has failed. */
  function reviveResult<Result>(
    request: IDBRequest,
    revive: (result: Result) => unknown,
  ): IDBRequest {
    let failure: unknown;
    const reviveOrFail = (result: Result): unknown => {
      try {
        // An aborted request has no result.
        return result === undefined ? result : revive(result);
      } catch (error) {
        return void (failure = error);
      }
    };
    convertAttribute(request, 'result', rememberLast(reviveOrFail));
    failUnless(request, store, () => {
      if (request.result === undefined && failure) throw failure;
    });
    return request;
  }

  function reviveCursor(request: IDBRequest): IDBRequest {
    const adopt = (cursor: IDBCursorWithValue | null): unknown => {
      if (!cursor) return cursor;
      // `continue` stays the platform's own, since idb knows it by its identity.
      records.writeThrough(cursor, 'update');
      const revive = (record: unknown): unknown => records.read(record, () => cursor.primaryKey);
      convertAttribute(cursor, 'value', rememberLast(revive));
      return cursor;
    };
    convertAttribute(request, 'result', rememberLast(adopt));
    failUnless(request, store, () => request.result?.value);
    return request;
  }

  // Where rows do not hold their keys, an error can name one only if it was asked for with the row.
  const needsKeys = store.keyPath === null;

  intercept(source, 'get', (call, args) => {
    const query = args[0] as IDBValidKey;
    const isPrimaryKey = source === store && !('lowerOpen' in Object(query));
    const keyRequest = needsKeys && !isPrimaryKey ? source.getKey(query) : undefined;
    return reviveResult(call(...args), (record) =>
      records.read(record, () => keyRequest?.result ?? query),
    );
  });

  intercept(source, 'getAll', (call, args) => {
    const keysRequest = needsKeys ? source.getAllKeys(...(args as [])) : undefined;
    return reviveResult(call(...args), (list: unknown[]) =>
      list.map((record, index) => records.read(record, () => keysRequest!.result[index])),
    );
  });

  intercept(source, 'getAllRecords', (call, args) =>
    reviveResult(call(...args), (rows: Row[]) => {
      for (const row of rows) {
        const value = records.read(row.value, () => row.primaryKey);
        defineOwn(row, 'value', value);
      }
      return rows;
    }),
  );

  intercept(source, 'openCursor', (call, args) => reviveCursor(call(...args)));
}
