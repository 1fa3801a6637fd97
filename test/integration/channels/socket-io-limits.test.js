// Messages that socket.io's default parser would answer by closing the connection.
import { once } from 'node:events';
import { createServer } from 'node:http';
import test from 'ava';
import * as registry from 'registry-15';
import { Server } from 'socket.io';
import * as defaultParser from 'socket.io-parser';
import * as typekeep from '../../../dist/esm/index.js';
import '../../support/iterator-to-array.js';
import { difference } from '../../support/difference.js';
import { Box } from './fixtures.js';
import { connect, typeson } from './socket-io-checks.js';

const { blob, builtin, createCodec, file, socketio, typedArraysSocketio, Typeson } = typekeep;

/** Gives a function that sends a message to a server, which sends it back as it is. */
async function openEcho(t, options) {
  const http = createServer();
  const server = new Server(http, options);
  server.on('connection', (socket) => socket.on('echo', (message, reply) => reply(message)));
  await once(http.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${http.address().port}`;
  const socket = await connect(origin, { transports: ['websocket'], ...options });
  t.teardown(() => (socket.close(), server.close()));
  await once(socket, 'connect');
  return (message) => socket.timeout(20_000).emitWithAck('echo', message);
}

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const nest = (levels, inner, wrap = (value) => [value]) =>
  times(levels, Number).reduce(wrap, inner);
const bytes = () => Uint8Array.of(1, 2);
const small = (count) => times(count, (index) => Int16Array.of(index));
const large = (count) => times(count, (index) => new Uint8Array(30_000 + index).fill(index));

function withKeys(holder, json) {
  for (const [key, value] of Object.entries(JSON.parse(json))) {
    Object.defineProperty(holder, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  }
  return holder;
}

test('without the preset, each limit closes the connection', async (t) => {
  const placeholder = [bytes(), { _placeholder: true, num: 5 }];
  for (const message of [small(11), nest(100, bytes()), placeholder, new Blob(['a'])]) {
    await t.throwsAsync((await openEcho(t))(message), { message: /disconnected/ });
  }
});

test('bytes arrive at and beside any depth', async (t) => {
  const echo = await openEcho(t);
  const wraps = [(v) => [v], (v) => ({ v }), (v) => new Map([[1, v]]), (v) => new Box(v)];
  for (const levels of [49, 50, 96, 97, 98, 99, 100, 502]) {
    for (const wrap of wraps) {
      for (const value of [
        nest(levels, bytes(), wrap),
        [bytes(), nest(levels, 1, wrap)],
        { bytes: bytes(), deep: nest(levels, new Map([[1, 2]]), wrap) },
        { bytes: bytes(), deep: nest(levels, new Box({ _placeholder: true }), wrap) },
      ]) {
        const copy = typeson.revive(await echo(typeson.encapsulate(value)));
        t.is(difference(copy, value), undefined, `${levels} levels of ${wrap}`);
      }
    }
  }
});

test('a message that fits is left as it is', (t) => {
  const tree = typeson.encapsulate({ deep: nest(98, bytes()), more: small(9) });
  t.deepEqual(tree.deep, nest(98, bytes().buffer));
  t.true(tree.more.every((payload) => payload instanceof ArrayBuffer));
  t.deepEqual(typeson.encapsulate(nest(200, 1)), nest(200, 1));
});

function manyBytes() {
  const [first, ...rest] = large(40);
  const { buffer } = bytes();
  return [
    small(11),
    small(3000),
    times(12, (size) => new ArrayBuffer(size)),
    [small(12), new DataView(buffer), new DataView(buffer, 1)],
    [first, new Set(rest), first, new Box(rest[5]), rest[20].buffer.slice(0), new Uint8Array(0)],
    nest(97, large(22)),
    nest(600, large(22)),
  ];
}

test('any number of typed arrays arrives', async (t) => {
  const echo = await openEcho(t);
  for (const value of manyBytes()) {
    const copy = typeson.revive(await echo(typeson.encapsulate(value)));
    t.is(difference(copy, value), undefined);
  }
  const { serialize, deserialize } = createCodec(socketio);
  const buffers = [...large(20), ...small(20)].map(({ buffer }) => Buffer.from(buffer));
  t.deepEqual(deserialize(await echo(serialize(buffers))), buffers);
  const alone = new Typeson().register(typedArraysSocketio);
  t.deepEqual(alone.revive(await echo(alone.encapsulate(small(30)))), small(30));
});

test('a parser that takes more attachments gets the same values', async (t) => {
  class Decoder extends defaultParser.Decoder {
    constructor() {
      super({ maxAttachments: 1000 });
    }
  }
  const echo = await openEcho(t, { parser: { ...defaultParser, Decoder } });
  for (const value of manyBytes()) {
    t.is(difference(typeson.revive(await echo(typeson.encapsulate(value))), value), undefined);
  }
  // typeson's preset reads nothing but attachments, and in Node gives their Buffers.
  const message = await echo(typeson.encapsulate(large(30), null, { maxAttachments: 1000 }));
  const peer = new registry.Typeson().register(registry.socketio);
  t.deepEqual(peer.revive(message), large(30).map(Buffer.from));
});

test("bytes that a toJSON gives are counted under onUnregistered: 'json'", async (t) => {
  class Model {
    toJSON = () => small(11);
  }
  const message = typeson.encapsulate([new Model()], null, { onUnregistered: 'json' });
  t.deepEqual(typeson.revive(await (await openEcho(t))(message)), [small(11)]);
});

test('maxAttachments: 0 sends no attachment', (t) => {
  const tree = typeson.encapsulate(large(5), null, { maxAttachments: 0 });
  t.deepEqual(typeson.parse(JSON.stringify(tree)), large(5));
});

test("any holder of __proto__ or of a placeholder's keys arrives", async (t) => {
  const echo = await openEcho(t);
  for (const json of ['{"__proto__":{"a":1}}', '{"_placeholder":true,"num":0}']) {
    for (const make of [() => [1, new Date(5)], () => new Box(2n), () => new Error('m')]) {
      const [holder, cyclic, owner] = times(3, () => withKeys(make(), json));
      Object.assign(cyclic, { self: cyclic, inner: withKeys([cyclic, holder], json) });
      owner.bytes = bytes();
      for (const value of [[holder, holder, bytes()], [cyclic, bytes()], owner]) {
        const copy = typeson.revive(await echo(typeson.encapsulate(value)));
        t.is(difference(copy, value), undefined, `${make} with ${json}`);
      }
    }
  }
  const boxed = { _placeholder: Object(true), num: 0, bytes: bytes() };
  t.is(difference(typeson.revive(await echo(typeson.encapsulate(boxed))), boxed), undefined);
});

test('what cannot be shaped is refused, and the remedy works', async (t) => {
  const echo = await openEcho(t);
  const trip = async (sender, value, options) =>
    sender.revive(await echo(await sender.encapsulateAsync(value, null, options)));

  const withBlobs = new Typeson().register([socketio, blob, file]);
  for (const a of [new Blob(['hi']), new File(['hi'], 'name')]) {
    t.like(
      t.throws(() => typeson.encapsulate({ a }), { message: /Register blob and file/ }),
      { code: 'UNSUPPORTED_VALUE', path: 'a' },
    );
    t.is(await (await trip(withBlobs, { a })).a.text(), 'hi');
    t.deepEqual({ ...(await trip(typeson, Object.assign(new Error(), { a, b: 1 }))) }, { b: 1 });
  }

  const unescaping = new Typeson().register([builtin, typedArraysSocketio]);
  t.like(
    t.throws(() => unescaping.encapsulate([bytes(), { _placeholder: true }]), {
      message: /socketio preset/,
    }),
    { code: 'UNSUPPORTED_VALUE', path: '1' },
  );

  const value = { [Symbol.for('key')]: bytes(), deep: nest(120, 1) };
  const symbolic = new Typeson({ iterateSymbols: true }).register(socketio);
  t.throws(() => symbolic.encapsulate(value), { message: /maxAttachments to 0/ });
  t.deepEqual(await trip(symbolic, value, { maxAttachments: 0 }), value);
});
