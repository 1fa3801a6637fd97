// What is never sent is still seen to. ava fails a file that leaves an unhandled rejection, and a
// source that is never closed shows as a test that never ends.
import { EventEmitter, once } from 'node:events';
import { opendir } from 'node:fs/promises';
import { PassThrough } from 'node:stream';
import test from 'ava';
import { createCodec, fromStream, standard, toStream } from '../../../index.ts';
import { deferred, drain, settled, silentStream, textOf, trip } from './support.js';

class Page {
  constructor(fields) {
    Object.assign(this, fields);
  }
}

class Slow extends Page {}
const slow = {
  test: (value) => value instanceof Slow,
  replaceAsync: ({ make }) => settled().then(make),
  revive: (fields) => new Slow(fields),
};
const codec = createCodec([standard, { slow }]);

const HOLDERS = {
  'an instance': (make) => new Page(make()),
  'a getter': (make) => Object.defineProperty({}, 'parts', { enumerable: true, get: make }),
  'a toJSON': (make) => ({ toJSON: make }),
  'an asynchronous type': (make) => new Slow({ make }),
  'an instance in a promise': async (make) => new Page(make()),
  'an object with a getter that throws': (make) => ({
    get bad() {
      throw new Error('No');
    },
    ...make(),
  }),
};

for (const [name, hold] of Object.entries(HOLDERS)) {
  const holding = (t, stream) =>
    hold(() => ({
      stream,
      total: Promise.reject(new Error('Unseen')),
      query: { then: () => t.fail() },
    }));

  test(`parts in ${name} are seen to after a cancel`, async (t) => {
    const [{ stream, cancelled }, later] = [silentStream(), deferred()];
    await toStream([later.promise], codec).cancel('enough');
    later.resolve([holding(t, stream)]);
    t.is(await cancelled, 'enough');
    await settled();
  });

  test(`parts in ${name} are seen to after a failure`, async (t) => {
    const { stream, cancelled } = silentStream();
    const error = await t.throwsAsync(textOf(toStream([new WeakMap(), holding(t, stream)], codec)));
    t.is(await cancelled, error);
    await settled();
  });
}

test('a failure closes nothing that an emitter, an error or a toJSON keeps to itself', async (t) => {
  const socket = new PassThrough();
  const pool = () => Object.assign(new EventEmitter().on('error', Number), { idle: [socket] });
  const hiding = new Page({ socket, toJSON: () => 1 });
  const value = [pool(), pool(), Object.assign(new Error('No'), { socket }), hiding];
  await t.throwsAsync(textOf(toStream(value)), { code: 'UNSUPPORTED_VALUE' });
  await settled();
  t.false(socket.destroyed);
});

test('a cancel ends a chain that getters make, and sees to one that is there', async (t) => {
  let made = 0;
  const lazy = () => ({
    get next() {
      return ++made < 1000 ? Promise.resolve(lazy()) : null;
    },
  });
  const { stream, cancelled } = silentStream();
  let chain = { stream };
  for (let link = 0; link < 50; link++) chain = { next: Promise.resolve(chain) };
  await toStream([lazy(), chain]).cancel('enough');
  t.is(await cancelled, 'enough');
  await settled();
  t.true(made < 20);
});

test('the sources of a later part that fails are closed while others go on', async (t) => {
  const [lost, rows] = [silentStream(), new PassThrough({ objectMode: true })];
  const back = await trip({ bad: Promise.resolve([lost.stream, new WeakMap()]), rows });
  await t.throwsAsync(back.bad);
  t.like(await lost.cancelled, { code: 'UNSUPPORTED_VALUE' });
  rows.end([lost.stream]);
  const [[again]] = (await drain(back.rows)).items;
  t.like((await drain(again)).error, { code: 'BAD_REFERENCE' });
});

test('a cancel closes a directory that was not read', async (t) => {
  const directory = await opendir(new URL('.', import.meta.url));
  await toStream({ directory }).cancel();
  await t.throwsAsync(async () => directory.read(), { code: 'ERR_DIR_CLOSED' });
});

test('the reader closes a source that stays open after the last line', async (t) => {
  const text = await textOf(toStream(1));
  const [idle, aborted] = [new PassThrough(), new PassThrough()];
  const controller = new AbortController();
  for (const source of [idle, aborted]) source.write(text);
  await fromStream(idle);
  await fromStream(aborted, undefined, { signal: controller.signal });
  controller.abort();
  t.deepEqual([idle.destroyed, aborted.destroyed], [false, true]);
  await once(idle, 'close').catch(() => {});
  t.true(idle.destroyed);
});

test('the reader closes its source if an option is bad', async (t) => {
  const { stream, cancelled } = silentStream();
  const error = await t.throwsAsync(fromStream(stream, undefined, { maxOpenParts: 'x' }), {
    code: 'BAD_OPTION',
  });
  t.is(await cancelled, error);
});
