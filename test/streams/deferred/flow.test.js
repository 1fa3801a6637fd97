// Back-pressure, leaving and cancelling. A source that is never closed shows as a test that never ends.
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import test from 'ava';
import { fromStream, toStream } from '../../../index.ts';
import {
  counter,
  deferred,
  drain,
  never,
  settled,
  silentStream,
  trip,
  yielding,
} from './support.js';

const MOST_AHEAD = 300;

test('a slow reader slows the writer, also beside a promise that nobody waits for', async (t) => {
  const [a, b] = [counter(), counter()];
  const back = await trip({ a: a.values, b: b.values, never: never() });
  for (let number = 0; number < 500; number++) {
    t.deepEqual([(await back.a.next()).value, (await back.b.next()).value], [number, number]);
  }
  await settled(20);
  t.true(Math.max(a.made, b.made) < 500 + MOST_AHEAD);
});

test('no source is read before the stream is', async (t) => {
  const rows = counter();
  toStream(rows.values);
  await settled();
  t.is(rows.made, 0);
});

test('parts may be read one after the other, in any order', async (t) => {
  const [a, b] = [counter(2000), counter(2000)];
  const back = await trip({ a: a.values, b: b.values, total: a.closed.then(() => a.made) });
  t.is(await back.total, 2000);
  t.is((await drain(back.b)).items.length, 2000);
  t.is((await drain(back.a)).items.length, 2000);
});

test('an endless source keeps no timer from firing', async (t) => {
  const rows = counter();
  const back = await trip({
    rows: rows.values,
    late: new Promise((resolve) => setTimeout(resolve, 5, 1)),
  });
  await back.rows.return();
  t.is(await back.late, 1);
  await rows.closed;
});

test('to wait behind too many values that nobody reads is an error', async (t) => {
  const rows = counter();
  const back = await trip({ rows: rows.values, never: never() }, undefined, {
    maxWaitingSize: 10_000,
  });
  const error = await t.throwsAsync(back.never, {
    code: 'LIMIT_EXCEEDED',
    message: /maxWaitingSize/,
  });
  await rows.closed;
  const { items, error: last } = await drain(back.rows);
  t.is(last, error);
  t.true(items.length > 100 && items.every((item, index) => item === index));
});

test('at that limit, an iterable that is being read sets the pace', async (t) => {
  const rows = counter(1000);
  const back = await trip({ rows: rows.values, done: rows.closed }, undefined, {
    maxWaitingSize: 1000,
  });
  let count = 0;
  let done;
  for await (const row of back.rows) {
    done ??= back.done.then(() => 'done');
    if (row % 50 === 0) await settled();
    if (row !== count++ || rows.made > count + MOST_AHEAD) t.fail(`Row ${row}`);
  }
  t.deepEqual([count, await done], [1000, 'done']);
});

test('unless it stands still for maxStallTime', async (t) => {
  const options = { maxWaitingSize: 1000, maxStallTime: 1 };
  const back = await trip({ rows: counter().values, never: never() }, undefined, options);
  await back.rows.next();
  await t.throwsAsync(back.never, { code: 'LIMIT_EXCEEDED' });
});

test('one waiting value may be of any size', async (t) => {
  const files = counter(1, () => new Blob([new Uint8Array(5000)]));
  const back = await trip({ files: files.values, done: files.closed }, undefined, {
    maxWaitingSize: 1000,
  });
  await back.done;
  t.is((await back.files.next()).value.size, 5000);
});

test('the sources are closed when the reader has left the last live part', async (t) => {
  const [rows, silent, node] = [counter(), silentStream(), new PassThrough()];
  const back = await trip({ rows: rows.values, silent: silent.stream, node });
  for await (const row of back.rows) if (row === 2) break;
  const waiting = back.node.next();
  await back.node.return();
  t.like(await waiting, { done: true });
  t.false(node.destroyed);
  await back.silent.cancel();
  await Promise.all([rows.closed, silent.cancelled]);
  t.true(node.destroyed);
});

test('parts in values that the reader dropped keep nothing open', async (t) => {
  const rows = counter(Infinity, () => ({ never: never(), inner: Promise.resolve([never()]) }));
  const back = await trip(rows.values);
  await settled();
  await back.return();
  await t.notThrowsAsync(rows.closed);
});

test('a promise in a value that was taken still settles after its iterable is left', async (t) => {
  const slow = deferred();
  const rows = counter(Infinity, (number) => [number === 0 && slow.promise]);
  const back = await trip(rows.values);
  const [first] = (await back.next()).value;
  await back.return();
  slow.resolve(1);
  t.is(await first, 1);
  await rows.closed;
});

test('an iterable whose values were dropped does not seem whole when it comes again', async (t) => {
  const [inner, later] = [yielding(1, 2), deferred()];
  const back = await trip({ outer: yielding({ inner }), later: later.promise });
  await settled();
  await back.outer.return();
  later.resolve({ inner });
  t.like((await drain((await back.later).inner)).error, { code: 'BAD_REFERENCE' });
});

test('cancelling closes sources that were not read, and those that come later', async (t) => {
  const [first, second, node, slow] = [
    silentStream(),
    silentStream(),
    new PassThrough(),
    deferred(),
  ];
  await toStream([first.stream, node, slow.promise]).cancel('enough');
  slow.resolve({ stream: second.stream, failure: Promise.reject(new Error('Unseen')) });
  t.deepEqual(await Promise.all([first.cancelled, second.cancelled]), ['enough', 'enough']);
  if (!node.closed) await once(node, 'close');
});

for (const side of ['reader', 'writer']) {
  test(`the signal of the ${side} fails what is open, and closes the sources`, async (t) => {
    const controller = new AbortController();
    const optionsOf = (name) => (name === side ? { signal: controller.signal } : {});
    const rows = counter();
    const start = (value) =>
      fromStream(toStream(value, undefined, optionsOf('writer')), undefined, optionsOf('reader'));
    const back = await start({ rows: rows.values, never: never(), unawaited: never() });
    await back.rows.next();
    const reason = new Error('Enough');
    controller.abort(reason);
    t.is((await drain(back.rows)).error, reason);
    await t.throwsAsync(back.never, { is: reason });
    await rows.closed;

    const silent = silentStream();
    await t.throwsAsync(start(silent.stream), { is: reason });
    t.is(await silent.cancelled, reason);
  });
}

test('a whole stream is read to its end, not cancelled', async (t) => {
  const ended = deferred();
  async function* response() {
    yield* toStream(Promise.resolve(1));
    ended.resolve('ended');
  }
  t.deepEqual([await fromStream(response()), await ended.promise], [1, 'ended']);
});

test.serial('the reader is told to forget finished parts that cannot come again', async (t) => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const kept = Promise.resolve('kept');
  const rows = counter(4000, (number) => ({ kept, own: Promise.resolve(number) }));
  let first;
  let count = 0;
  for await (const row of await trip(rows.values)) {
    first ??= { kept: row.kept, own: new WeakRef(row.own) };
    if (row.kept !== first.kept || (await row.own) !== count) t.fail(`Row ${count}`);
    if (++count % 500 > 0) continue;
    collect();
    await settled();
    if (count === 3500) t.is(first.own.deref(), undefined);
  }
});
