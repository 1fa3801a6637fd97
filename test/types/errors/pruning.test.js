import { EventEmitter } from 'node:events';
import { createServer } from 'node:http';
import { Socket } from 'node:net';
import { PassThrough } from 'node:stream';
import vm from 'node:vm';
import test from 'ava';
import { classType, createCodec, everyday, parse, stringify } from '../../../index.ts';
import { eachErrorTrip, errorWith } from '../../support/errors.js';
import { Box } from '../../support/graphs.js';
import { eachTrip, isRefused } from '../../support/ways.js';

const unkeepable = {
  'a function': () => () => {},
  'a symbol': () => Symbol('s'),
  'a WeakMap': () => new WeakMap(),
  'a promise': () => Promise.resolve(),
  'a socket': () => new Socket(),
  'a server': () => createServer(),
  'a Node stream': () => new PassThrough(),
  'a web stream': () => new ReadableStream(),
  'a request': () => new Request('https://example.com/'),
  'a signal': () => new AbortController().signal,
};

for (const [kind, make] of Object.entries(unkeepable)) {
  test(`an error loses ${kind}, and keeps the data beside it`, async (t) => {
    const at = new Date(5);
    const part = make();
    const error = errorWith({
      part,
      code: 7,
      response: { status: 404, part, data: { at } },
      list: [1, part, at],
      set: new Set([part, 1]),
      map: new Map([
        ['part', part],
        ['at', at],
      ]),
    });
    const expected = {
      code: 7,
      response: { status: 404, data: { at } },
      list: [1, null, at],
      set: new Set([1]),
      map: new Map([['at', at]]),
    };
    await eachErrorTrip(error, (copy, way) => {
      t.true(copy instanceof Error, way);
      t.deepEqual([copy.message, copy.stack, { ...copy }], ['m', error.stack, expected], way);
    });
    const outer = new AggregateError([new TypeError('t', { cause: error })], 'a', { cause: part });
    await eachErrorTrip(outer, (copy, way) => {
      t.deepEqual({ ...copy.errors[0].cause }, expected, way);
      t.is(copy.cause, undefined, way);
    });
  });
}

const thrower = () => {
  throw new Error('no');
};

test('an error loses an instance that hides its state, and one whose toJSON throws', (t) => {
  class Counter {
    #n = 1;
    next() {
      return this.#n++;
    }
  }
  const error = errorWith({ counter: new Counter(), model: { toJSON: thrower }, code: 7 });
  return eachTrip(error, (copy, way) => t.deepEqual({ ...copy }, { code: 7 }, way));
});

test('a getter that throws costs only its own property', async (t) => {
  const broken = { get: thrower, enumerable: true };
  const details = Object.defineProperty({ id: 1n }, 'broken', broken);
  const error = Object.defineProperty(errorWith({ details }), 'broken', broken);
  await eachErrorTrip(error, (copy, way) => {
    t.deepEqual([copy.message, { ...copy }], ['m', { details: { id: 1n } }], way);
  });
});

test('a getter that throws does not bring out what a toJSON hides', async (t) => {
  class User {
    hash = 'SECRET';
    toJSON() {
      return { id: this.id };
    }
  }
  const user = Object.defineProperty(new User(), 'id', { get: thrower, enumerable: true });
  await eachTrip(errorWith({ user }), (_, way, text) => t.notRegex(text, /SECRET/, way));
});

test('a revoked proxy does not fail an error', async (t) => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  await eachErrorTrip(errorWith({ proxy, code: 7 }), (copy, way) =>
    t.deepEqual({ ...copy }, { code: 7 }, way),
  );
});

test('a Blob does not fail an error, and is kept where the call can wait', async (t) => {
  await eachTrip(errorWith({ body: new Blob(['hi']), code: 7 }), (copy, way) => {
    const waits = /async/.test(way) && !/everyday/.test(way);
    t.deepEqual([copy.code, copy.body?.size], [7, waits ? 2 : undefined], way);
  });
});

test('errors of every make lose only what cannot be kept', async (t) => {
  function OldError() {
    this.message = 'm';
  }
  OldError.prototype = Object.create(Error.prototype);
  const errors = [
    new RangeError('m'),
    new (class HttpError extends Error {})('m'),
    new OldError(),
    vm.runInNewContext('new TypeError("m")'),
  ];
  for (const error of errors) {
    Object.assign(error, { retry() {}, code: 7 });
    await eachErrorTrip(error, (copy, way) =>
      t.deepEqual([copy.message, copy.code, copy.retry], ['m', 7, undefined], way),
    );
  }
});

test('cycles and emitters with data stay inside an error', async (t) => {
  const error = errorWith({ job: Object.assign(new EventEmitter(), { id: 3 }) });
  error.context = { error, retry() {} };
  await eachErrorTrip(error, (copy, way) => {
    t.is(copy.context.error, copy, way);
    t.is(copy.job.id, 3, way);
  });
});

test('what is left out of an error is still refused outside it', async (t) => {
  const shared = { id: 1, retry() {} };
  const error = errorWith({ shared });
  await isRefused(t, { error, shared }, 'v.shared.retry', /function/);
  await isRefused(t, { shared, error }, 'v.shared.retry', /function/);
  await isRefused(t, { error, retry: shared.retry }, 'v.retry', /function/);
});

test('a registered error loses only what cannot be kept', async (t) => {
  class HttpError extends Error {}
  const error = Object.assign(new HttpError('m'), {
    response: { status: 404, socket: new Socket() },
  });
  const check = (copy, way) =>
    t.deepEqual([copy.constructor, copy.response], [HttpError, { status: 404 }], way);
  await eachTrip(error, check, { types: { HttpError }, only: /Typeson/ });
  const spec = classType(
    HttpError,
    (value) => ({ ...value }),
    (fields) => Object.assign(new HttpError(), fields),
  );
  await eachTrip(error, check, { types: { HttpError: spec } });
});

test('under an observer, an error keeps the shared data beside a function', (t) => {
  const config = { retries: 1 };
  const value = { config, error: errorWith({ config, retry() {} }) };
  const copy = parse(stringify(value, null, 0, { encapsulateObserver() {} }));
  t.is(copy.error.config, copy.config);
});

test("under onUnsupported: 'omit', an object that an error shares may lose a part", (t) => {
  const shared = { id: 1, retry() {}, cache: new WeakMap() };
  const value = { error: errorWith({ shared }), shared };
  const copy = parse(stringify(value, null, 0, { onUnsupported: 'omit' }));
  t.deepEqual(copy.shared, { id: 1 });
  t.is(copy.error.shared, copy.shared);
});

test("what an asynchronous type refuses in a shared object is left out only under 'omit'", async (t) => {
  const slow = {
    test: (value) => value instanceof Box,
    replaceAsync: async () => stringify(Symbol()),
  };
  const shared = { id: 1, slow: new Box() };
  const value = { error: errorWith({ shared }), shared };
  const write = (options) => createCodec([everyday, { slow }], options).stringifyAsync(value);
  await t.throwsAsync(write({}), { code: 'UNSUPPORTED_VALUE' });
  t.deepEqual(parse(await write({ onUnsupported: 'omit' })).shared, { id: 1 });
});
