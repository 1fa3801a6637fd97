// No item is lost, however late the stream is read, and little is taken ahead of the reader.
import { spawn } from 'node:child_process';
import { EventEmitter, on, once } from 'node:events';
import { createInterface } from 'node:readline';
import { PassThrough, Readable } from 'node:stream';
import test from 'ava';
import { createCodec, fromStream, standard, toStream } from '../../../../index.ts';
import { deferred, drain, settled, trip, yielding } from '../support.js';

const echo = () => spawn(process.execPath, ['-p', '"hi"']);
const textIn = async (chunks) => (await drain(chunks)).items.join('').trim();

async function* passingOn(chunks) {
  yield* chunks;
}

/** Ways to hand over the output of a child process. */
const OUTPUTS = {
  itself: (stdout) => stdout,
  'as lines': (stdout) => createInterface(stdout),
  'as its iterator': (stdout) => stdout.iterator(),
  mapped: (stdout) => stdout.map(String),
  'as a web stream': (stdout) => ReadableStream.from(stdout),
  'through Readable.from': (stdout) => Readable.from(passingOn(stdout)),
};

for (const [name, wrap] of Object.entries(OUTPUTS)) {
  test.serial(`a child's output arrives after a late first read: ${name}`, async (t) => {
    const child = echo();
    const stream = toStream({ later: Promise.resolve({ out: wrap(child.stdout) }) });
    await once(child, 'exit');
    await settled();
    t.is(await textIn((await (await fromStream(stream)).later).out), 'hi');
  });
}

test.serial(
  'also through a generator, while the reader is stuck in the bytes before',
  async (t) => {
    const child = echo();
    const reader = toStream({
      out: passingOn(child.stdout),
      bytes: new Uint8Array(2e6),
    }).getReader();
    const { value: first } = await reader.read();
    await once(child, 'exit');
    await settled();
    const rest = { [Symbol.asyncIterator]: () => ({ next: () => reader.read() }) };
    t.is(await textIn((await fromStream([first, ...(await drain(rest)).items])).out), 'hi');
  },
);

test('a stream that is flowing loses no chunk, also while its line waits for a type', async (t) => {
  class Slow {}
  const slow = {
    test: (value) => value instanceof Slow,
    replaceAsync: () => settled().then(() => 0),
    revive: () => new Slow(),
  };
  const codec = createCodec([standard, { slow }]);
  const flowing = new PassThrough({ objectMode: true });
  for (const item of [1, 2, 3]) flowing.write(item);
  const stream = await new Promise((resolve) =>
    setImmediate(() => resolve(toStream([new Slow(), flowing.end().resume()], codec))),
  );
  await settled(10);
  t.deepEqual(await drain((await fromStream(stream, codec))[1]), { items: [1, 2, 3] });
});

test('an emitter that listens only once it is iterated loses no event', async (t) => {
  class Ticker extends EventEmitter {
    async *[Symbol.asyncIterator]() {
      for await (const [tick] of on(this, 'tick')) {
        yield tick;
        if (tick === 2) return;
      }
    }
  }
  const ticker = new Ticker();
  const stream = toStream(ticker);
  for (const tick of [1, 2]) ticker.emit('tick', tick);
  await settled();
  t.deepEqual(await drain(await fromStream(stream)), { items: [1, 2] });
});

test('while nobody reads, a source gives one item', async (t) => {
  let made = 0;
  toStream({ [Symbol.asyncIterator]: () => ({ next: async () => ({ value: ++made }) }) });
  await settled();
  t.is(made, 1);
});

test('sources in the first items of sources do not run away, and all arrive', async (t) => {
  let made = 0;
  const tree = (depth) =>
    new ReadableStream(
      {
        pull(controller) {
          made++;
          if (depth < 3000) controller.enqueue(Promise.resolve(0).then(() => tree(depth + 1)));
          controller.close();
        },
      },
      { highWaterMark: 0 },
    );
  const stream = toStream(tree(0));
  await settled();
  t.true(made > 1 && made < 1100);
  let depth = -1;
  for (let node = await fromStream(stream); node; depth++) {
    node = await (await node.getReader().read()).value;
  }
  t.is(depth, 3000);
});

test('a rejection in an item that was taken ahead is handled', async (t) => {
  const pull = (controller) => controller.enqueue([Promise.reject(new Error('Early'))]);
  const stream = toStream(new ReadableStream({ pull }, { highWaterMark: 0 }));
  await settled();
  const reader = (await fromStream(stream)).getReader();
  await t.throwsAsync((await reader.read()).value[0], { message: 'Early' });
  await reader.cancel();
});

/** A hand-written source that counts its calls. */
function spy(next) {
  const calls = { opened: 0, closed: 0 };
  const iterator = { next, return: async () => void calls.closed++ };
  return { calls, source: { [Symbol.asyncIterator]: () => (calls.opened++, iterator) } };
}

const ENDINGS = {
  'its next() gives no object': [async () => 5, /must give \{ done, value \}, but gave 5/],
  'its next() gives nothing': [() => {}, /must give/],
  'its next() rejects': [() => Promise.reject(new Error('Mine')), /Mine/],
  'its item cannot be written': [() => ({ value: new WeakMap() }), /WeakMap/],
};

for (const [name, [next, message]] of Object.entries(ENDINGS)) {
  test(`a source fails its part and is closed once, if ${name}`, async (t) => {
    const [{ calls, source }, pending] = [spy(next), deferred()];
    const back = await trip({ source, again: source, pending: pending.promise });
    t.regex((await drain(back.source)).error.message, message);
    t.deepEqual(calls, { opened: 1, closed: 1 });
    pending.resolve(yielding());
    await drain(await back.pending);
    await settled();
    t.deepEqual(calls, { opened: 1, closed: 1 });
  });
}

test('a source is closed once when it is cancelled, aborted or in a failed value', async (t) => {
  for (const end of [
    (value) => toStream(value).cancel(),
    async (value) => (await trip(value))[0].return(),
    (value) => toStream(value, undefined, { signal: AbortSignal.abort() }),
    (value) => drain(toStream([value, new WeakMap()])),
  ]) {
    const { calls, source } = spy(() => ({ value: 1 }));
    await end([source]);
    await settled();
    t.deepEqual(calls, { opened: 1, closed: 1 }, `${end}`);
  }
});
