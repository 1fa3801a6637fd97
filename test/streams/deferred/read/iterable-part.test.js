import test from 'ava';
import { counter, silentStream, trip } from '../support.js';

const DONE = { done: true, value: undefined };

test('throw ends a received iterator with that error, also through yield*', async (t) => {
  const rows = counter();
  const received = await trip(rows.values);
  const outer = (async function* () {
    yield* received;
  })();
  await outer.next();
  const error = new Error('Enough');
  await t.throwsAsync(outer.throw(error), { is: error });
  t.deepEqual(await received.next(), DONE);
  await rows.closed;
});

test('return gives back its value, awaited, as a generator does', async (t) => {
  const rows = counter();
  const received = await trip(rows.values);
  t.deepEqual(await received.return(Promise.resolve(5)), { done: true, value: 5 });
  t.deepEqual([await received.next(), await received.return()], [DONE, DONE]);
  await rows.closed;
});

test('disposing closes the source, and ends a read that is under way', async (t) => {
  const { stream, cancelled } = silentStream();
  const reader = stream.getReader();
  const received = await trip({
    [Symbol.asyncIterator]: () => ({ next: () => reader.read(), return: () => reader.cancel() }),
  });
  const waiting = received.next();
  t.is(await received[Symbol.asyncDispose](), undefined);
  t.deepEqual(await waiting, DONE);
  await cancelled;
});
