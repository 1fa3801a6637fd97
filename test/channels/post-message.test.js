import { createSecretKey } from 'node:crypto';
import { open } from 'node:fs/promises';
import { BlockList } from 'node:net';
import { runInNewContext } from 'node:vm';
import { receiveMessageOnPort } from 'node:worker_threads';
import test from 'ava';
import { builtin, postmessage, symbol, transferables, Typeson, url } from '../../index.ts';
import { values } from '../fixtures/values.js';
import { difference } from '../support/difference.js';
import { Box, forAll, graphMakers } from '../support/graphs.js';
import { theirs } from '../support/reference.js';

const typeson = new Typeson().register([postmessage, { Box }]);

function post(value, sender = typeson, receiver = sender, transfer = () => []) {
  const { port1, port2 } = new MessageChannel();
  try {
    const message = sender.encapsulate(value);
    port1.postMessage(message, transfer(message));
    return receiver.revive(receiveMessageOnPort(port2).message);
  } finally {
    port1.close();
  }
}

const failure = (fields, Class = Error) => Object.assign(new Class('m'), fields);

test('every fixture that the platform clones arrives, and so do errors', (t) => {
  for (const { name, make } of values) {
    if (name === 'Intl objects') continue;
    const value = make();
    t.is(difference(post(value), value), undefined, name);
  }
});

test('random graphs arrive', (t) => {
  forAll(t, [graphMakers()], (make) => ((value) => !difference(post(value), value))(make()));
});

test('what the platform clones is not touched', (t) => {
  const bytes = new Uint8Array(2);
  const value = {
    ...{ bytes, buffer: bytes.buffer, view: new DataView(bytes.buffer), node: Buffer.from('hi') },
    ...{ date: new Date(0), regexp: /a/, blob: new Blob([]), shared: new SharedArrayBuffer(1) },
    ...{ map: new Map([[1, 2n]]), set: new Set(['a']), big: 1n, nan: NaN, box: Object('a') },
  };
  const message = typeson.encapsulate(value);
  t.deepEqual(Object.keys(message), [...Object.keys(value), '$types']);
  t.deepEqual(message.$types, { 'node.#Buffer': 'channelBuffer' });
  for (const key of Object.keys(value)) t.is(message[key], value[key], key);
  t.deepEqual(typeson.encapsulate([1, , 3]), [1, , 3]);
});

test('errors cross whole from inside a Map, a Set and a class', (t) => {
  const cause = failure({ code: 1, box: new Box(2n) }, RangeError);
  const error = Object.assign(new AggregateError([cause], 'm', { cause }), { name: 'Mine' });
  const value = new Map([[error, new Set([new Box(cause)])]]);
  t.is(difference(post(value), value), undefined);
});

test('a DOMException and an error of another realm cross whole', (t) => {
  const exception = Object.assign(new DOMException('m', 'AbortError'), { id: 1, retry() {} });
  const [copy, foreign] = post([exception, runInNewContext('Object.assign(new URIError, {a: 1})')]);
  t.true(copy instanceof DOMException);
  t.like(copy, {
    name: 'AbortError',
    message: 'm',
    stack: exception.stack,
    id: 1,
    retry: undefined,
  });
  t.deepEqual([foreign.constructor, foreign.a], [URIError, 1]);
});

function uncloneables() {
  const detached = new ArrayBuffer(1);
  const view = new Uint8Array(detached);
  structuredClone(detached, { transfer: [detached] });
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const throwing = {
    get broken() {
      throw new Error('No');
    },
  };
  const hosts = [new WeakMap(), Promise.resolve(), new AbortController(), new ReadableStream()];
  return [() => {}, Symbol(), detached, view, proxy, throwing, new Proxy(new Map(), {}), ...hosts];
}

test('an error field that cannot be cloned is left out', (t) => {
  for (const bad of uncloneables()) {
    const holders = [bad, { a: [bad] }, new Map([[1, bad]]), new Set([bad]), new Box(bad)];
    for (const field of holders) {
      const error = Object.assign(new TypeError('m', { cause: field }), { a: 1, field, z: [2] });
      const copy = post({ error }).error;
      t.deepEqual(Object.entries(copy), Object.entries({ a: 1, z: [2] }));
      t.false('cause' in copy);
      t.deepEqual([copy.constructor, copy.message, copy.stack], [TypeError, 'm', error.stack]);
    }
  }
});

test('so is a field whose getter throws, and an enumerable cause', (t) => {
  const get = () => t.context.missing.property;
  const error = Object.defineProperty(failure({ a: 1, cause() {} }), 'b', {
    get,
    enumerable: true,
  });
  t.deepEqual(Object.getOwnPropertyNames(post(error)).sort(), ['a', 'message', 'stack']);
  t.like(post(failure({ stack: 's', name() {}, message() {} })), {
    name: 'Error',
    message: '',
    stack: 's',
  });
});

test('an error whose name or message cannot be read still crosses, frozen too', (t) => {
  class Unspeakable extends TypeError {
    code = 1;
    get message() {
      throw new Error('No');
    }
  }
  const named = failure({ name: Symbol(), code: 1 }, TypeError);
  const frozen = Object.freeze(failure({ code: 1, retry() {} }, TypeError));
  for (const copy of post([new Unspeakable(), named, frozen])) {
    t.deepEqual([copy.constructor, copy.name, { ...copy }], [TypeError, 'TypeError', { code: 1 }]);
  }
});

test("Node's keys are left to the platform", (t) => {
  const key = createSecretKey(Buffer.from('hi'));
  const [copy, error] = post([key, failure({ key })]);
  t.true(copy.equals(key));
  t.is(error.key, copy);
});

test('an error inside an error loses only its own bad fields', (t) => {
  const inner = failure({ code: 1, retry() {} });
  const outer = failure({ context: { inner } });
  inner.outer = outer;
  const copy = post(outer);
  t.deepEqual(Object.keys(copy.context.inner), ['code', 'outer']);
  t.is(copy.context.inner.outer, copy);
  t.is(typeof inner.retry, 'function');
});

test('outside an error, what cannot be cloned is refused as without the preset', (t) => {
  const bad = () => {};
  for (const value of [{ bad }, [failure({ bad }), bad], new Set([bad])]) {
    t.throws(() => post(value), { name: 'DataCloneError', any: true });
  }
});

test('a registered error class loses its bad fields too', (t) => {
  class HttpError extends Error {}
  const copy = post(
    failure({ status: 404, retry() {} }, HttpError),
    new Typeson().register([postmessage, { HttpError }]),
  );
  t.true(copy instanceof HttpError);
  t.deepEqual([copy.message, { ...copy }], ['m', { status: 404 }]);
});

test("a registered error class loses a field whose getter throws, but a replacer's error passes", (t) => {
  class HttpError extends Error {}
  const get = () => t.context.missing.property;
  const error = Object.defineProperty(failure({ a: 1 }, HttpError), 'b', { get, enumerable: true });
  const copy = post(error, new Typeson().register([postmessage, { HttpError }]));
  t.deepEqual([copy.constructor, copy.message, { ...copy }], [HttpError, 'm', { a: 1 }]);
  const broken = [(value) => value === error, get, () => {}];
  t.throws(() => post(error, new Typeson().register([postmessage, { broken }])), {
    message: /property/,
  });
});

test('a registered error class keeps its hidden fields, and may extend DOMException', (t) => {
  class HttpError extends Error {}
  class Aborted extends DOMException {}
  const hidden = { name: { value: 'HttpError' }, status: { value: 404 } };
  const value = [Object.defineProperties(new HttpError(), hidden), new Aborted('m', 'AbortError')];
  const copy = post(value, new Typeson().register([postmessage, { HttpError, Aborted }]));
  t.like(copy[0], { constructor: HttpError, name: 'HttpError', status: 404 });
  t.like(copy[1], { constructor: Aborted, name: 'AbortError', message: 'm', code: 20 });
});

test('an error field stays if a registered type can carry it', (t) => {
  class Job {
    run = () => {};
  }
  const job = [(value) => value instanceof Job, () => 0, () => new Job()];
  const error = failure({ at: new URL('a:b'), kind: Symbol.for('kind'), jobs: [new Job()] });
  const copy = post(error, new Typeson().register([postmessage, url, symbol, { job }]));
  t.deepEqual([copy.at.href, copy.kind, copy.jobs[0].constructor], ['a:b', error.kind, Job]);
});

test("the platform's objects are left to it whatever their keys, and instances are not", (t) => {
  const blocked = new BlockList();
  blocked.addAddress('127.0.0.2');
  class Row {
    error = failure({ code: 1 });
    toJSON() {}
  }
  const copy = post({ regexp: Object.assign(/a/, { note: 1 }), blocked, row: new Row() });
  t.deepEqual(copy.regexp, /a/);
  t.true(copy.blocked.check('127.0.0.2'));
  t.is(copy.row.error.code, 1);
});

test('after another preset, it takes nothing from that one', (t) => {
  const both = new Typeson().register([builtin, postmessage]);
  const value = [new Map([[1, 2]]), new Set([{}]), [, 1], failure({ code: 1n })];
  t.is(difference(both.parse(both.stringify(value)), value), undefined);
});

test("it talks to typeson-registry's preset, and runs on typeson's engine", (t) => {
  const other = new theirs.Typeson().register(theirs.postmessage);
  const value = { error: new TypeError('m', { cause: 1 }), at: new Date(5) };
  for (const copy of [post(value, typeson, other), post(value, other, typeson)]) {
    t.true(copy.error instanceof TypeError);
    t.like(copy, { error: { message: 'm', cause: 1, stack: value.error.stack }, at: value.at });
  }
  const hosted = new theirs.Typeson().register(postmessage);
  const copy = post([new Map([[1, 2]]), failure({ code: 1, retry() {} })], hosted);
  t.deepEqual([copy[0], { ...copy[1] }], [new Map([[1, 2]]), { code: 1 }]);
});

const sameMembers = (t, actual, expected) => {
  t.is(actual.length, expected.length);
  expected.forEach((member, index) => t.true(actual.includes(member), `Member ${index}`));
};

test('transferables lists each once, wherever it is', (t) => {
  const buffers = Array.from({ length: 9 }, (_, size) => new ArrayBuffer(size));
  const { port1 } = new MessageChannel();
  const streams = [new ReadableStream(), new WritableStream(), new TransformStream()];
  const value = {
    views: [new Uint8Array(buffers[0]), new DataView(buffers[1]), buffers[1]],
    map: new Map([[buffers[2], new Set([buffers[3], port1])]]),
    error: Object.assign(new AggregateError([buffers[4]], '', { cause: buffers[5] }), { streams }),
    box: new Box(Object.assign([], { 4e9: buffers[6], named: new Uint8Array(buffers[7], 2, 1) })),
    others: [port1, new Date(), new Blob([]), new AbortController().signal, () => {}, null],
  };
  value.self = value;
  let deep = buffers[8];
  for (let level = 0; level < 50_000; level++) deep = [deep];
  sameMembers(t, transferables([value, deep]), [...buffers, port1, ...streams]);
  sameMembers(t, transferables(buffers[1]), [buffers[1]]);
  t.deepEqual([undefined, null, 'a'].flatMap(transferables), []);
  const foreign = runInNewContext('new Map([[1, new Uint8Array(1)]])');
  sameMembers(t, transferables(foreign), [foreign.get(1).buffer]);
  port1.close();
});

test('transferables never lists a pool, or shared or detached memory', (t) => {
  const old = Buffer.from('old');
  while (Buffer.allocUnsafe(1000).buffer === old.buffer);
  const pooled = Buffer.from('hi');
  const own = Buffer.alloc(8192);
  const value = [old, pooled].map(({ buffer }) => [
    buffer,
    new Uint8Array(buffer),
    Buffer.from(buffer),
  ]);
  value.push(pooled, own, new Int32Array(new SharedArrayBuffer(4)), uncloneables().slice(2, 4));
  sameMembers(t, transferables(value), [own.buffer]);
  t.is(own.length, 8192);
});

test('transferables moves bytes and file handles', async (t) => {
  const value = { box: new Box(Float32Array.of(1, 2)), file: await open(new URL(import.meta.url)) };
  const copy = post({ ...value, pooled: Buffer.from('hi') }, typeson, typeson, transferables);
  t.deepEqual([value.box.v.length, value.file.fd], [0, -1]);
  t.deepEqual([copy.box.v, copy.pooled], [Float32Array.of(1, 2), Buffer.from('hi')]);
  t.true((await copy.file.stat()).isFile());
  await copy.file.close();
});

test('onUnsupported decides about a host object that the platform would refuse', (t) => {
  const value = { weak: new WeakMap(), blob: new Blob(['a']) };
  const postWith = (onUnsupported) =>
    post(value, new Typeson({ onUnsupported }).register(postmessage));
  t.deepEqual(Object.keys(postWith('omit')), ['blob']);
  t.throws(() => postWith('throw'), { code: 'UNSUPPORTED_VALUE', message: /"weak"/ });
});
