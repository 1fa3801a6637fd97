// A source that is never closed shows as a test that never ends.
import { PassThrough } from 'node:stream';
import test from 'ava';
import { fromStream, toStream } from '../../../../index.ts';
import { deferred, drain, never, settled, silentStream, trip, yielding } from '../support.js';

const PLACES = {
  'before the fault': (stream) => [stream, new WeakMap()],
  'after the fault': (stream) => [new WeakMap(), stream],
  'behind a promise': (stream) => [Promise.resolve({ stream }), new WeakMap()],
  'behind a later promise': (stream) => [settled().then(() => [stream]), new WeakMap()],
  'behind two promises, after the fault': (stream) => [
    new WeakMap(),
    settled().then(() => [Promise.resolve(stream)]),
  ],
};

for (const [name, place] of Object.entries(PLACES)) {
  test(`a failed part's stream ${name} is cancelled while a promise is pending`, async (t) => {
    const { stream, cancelled } = silentStream();
    const back = await trip({ bad: Promise.resolve(place(stream)), pending: never() });
    await t.throwsAsync(back.bad, { code: 'UNSUPPORTED_VALUE' });
    t.like(await cancelled, { code: 'UNSUPPORTED_VALUE' });
  });
}

test('so are the streams in a line that fails only when it is sent', async (t) => {
  const [inner, node] = [silentStream(), new PassThrough()];
  const long = ['x'.repeat(2000), node, Promise.resolve(inner.stream)];
  await trip([Promise.resolve(long), never()], undefined, { maxLineLength: 1000 });
  t.like(await inner.cancelled, { code: 'LIMIT_EXCEEDED' });
  t.true(node.destroyed);
});

test('a stream that was closed during its first read does not seem empty later', async (t) => {
  const [{ stream, cancelled }, later] = [silentStream(), deferred()];
  const back = await trip([Promise.resolve([stream, new WeakMap()]), later.promise]);
  await cancelled;
  later.resolve(stream);
  t.like((await drain(await back[1])).error, { code: 'BAD_REFERENCE' });
});

test('a stream stays open if a line that waits behind its bytes names it too', async (t) => {
  const shared = ReadableStream.from([1, 2, 3]);
  const bad = Promise.resolve([shared, new WeakMap()]);
  const stream = toStream([shared, new Uint8Array(2e5), bad]);
  await settled();
  t.deepEqual(await drain((await fromStream(stream))[0]), { items: [1, 2, 3] });
});

test('few generators of failed parts are kept waiting', async (t) => {
  let closed = 0;
  const failing = async () => [
    Object.assign(yielding(1), { return: () => closed++ }),
    new WeakMap(),
  ];
  const [parts] = await trip([Array.from({ length: 500 }, failing), never()]);
  await Promise.allSettled(parts);
  t.true(closed >= 400);
});

test('a failed part ends a chain that getters make', async (t) => {
  let made = 0;
  const lazy = () => ({
    get next() {
      return ++made < 1000 ? Promise.resolve(lazy()) : null;
    },
  });
  await trip([Promise.resolve([lazy(), new WeakMap()]), never()]);
  await settled();
  t.true(made < 20);
});
