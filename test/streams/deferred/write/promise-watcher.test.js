import test from 'ava';
import { toStream } from '../../../../index.ts';
import { deferred, drain, silentStream, trip } from '../support.js';

test('streams that share a promise each get its result', async (t) => {
  const shared = deferred();
  const received = [await trip([shared.promise]), await trip([shared.promise])];
  shared.resolve(1n);
  t.deepEqual(await Promise.all(received.flat()), [1n, 1n]);
});

test('a cancelled stream leaves what a shared promise gives to one that is open', async (t) => {
  const shared = deferred();
  await toStream([shared.promise]).cancel();
  const [later] = await trip([shared.promise]);
  shared.resolve(ReadableStream.from([1, 2]));
  t.deepEqual(await drain(await later), { items: [1, 2] });
});

test('once all are cancelled, what it gives is closed', async (t) => {
  const [shared, { stream, cancelled }] = [deferred(), silentStream()];
  for (const reason of ['first', 'last']) await toStream([shared.promise]).cancel(reason);
  shared.resolve(stream);
  t.is(await cancelled, 'last');
});

test('a query is run for each stream', async (t) => {
  let runs = 0;
  const query = { then: (resolve) => setImmediate(resolve, ++runs) };
  t.deepEqual(await Promise.all([trip(query), trip(query)]), [1, 2]);
});
