import { EventEmitter } from 'node:events';
import { createServer } from 'node:http';
import { Socket } from 'node:net';
import { PassThrough } from 'node:stream';
import vm from 'node:vm';
import test from 'ava';
import { classType, parse, postmessage, stringify, Typeson } from '../../index.ts';
import { eachTrip, isRefused } from '../support/ways.js';

const errorWith = (fields, options) => Object.assign(new Error('m', options), fields);

const thrower = () => {
  throw new Error('no');
};

/** Calls `check(copy, way, text)` for each way, and under `postmessage` too. */
async function eachErrorTrip(value, check, options) {
  await eachTrip(value, check, { options });
  const typeson = new Typeson(options).register(postmessage);
  const message = structuredClone(typeson.encapsulateSync({ v: value }));
  const { v } = typeson.reviveSync(message);
  check(v, 'postmessage', stringify(v));
}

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

test('fields that are not enumerable are written', async (t) => {
  const error = Object.defineProperty(new Error('m'), 'token', { value: 1n });
  await eachErrorTrip(error, (copy, way) => t.deepEqual([copy.token, { ...copy }], [1n, {}], way));
});

test('a path has no step that only the payload of an error has', async (t) => {
  const setup = { options: { onUnregistered: 'throw' } };
  const point = new (class Point {})();
  const hiding = Object.defineProperty(new Error('m'), 'at', { value: point });
  for (const [error, path] of [
    [errorWith({ at: { point } }), 'v.at.point'],
    [hiding, 'v.at'],
    [new AggregateError([errorWith({}, { cause: hiding })]), 'v.errors.0.cause.at'],
    [errorWith({ fields: { hidden: point } }), 'v.fields.hidden'],
  ]) {
    await isRefused(t, error, path, new RegExp(`"${path}"`), setup);
  }
});

/** Errors in each position, of which all hold `SECRET` in the stack and in two fields. */
function nestedErrors() {
  const mark = (error) =>
    Object.defineProperties(Object.assign(error, { code: 7, token: 'SECRET field' }), {
      stack: { value: 'SECRET stack', configurable: true },
      key: { value: 'SECRET hidden field' },
    });
  const cause = mark(new (class HttpError extends Error {})('cause'));
  const member = mark(new TypeError('member', { cause }));
  return mark(new AggregateError([member, new Map([[1, mark(new Error('deep'))]])], 'top'));
}

const errorsIn = (top) => [top, top.errors[0], top.errors[0].cause, top.errors[1].get(1)];

test('errorStack: false keeps every stack in the process', (t) =>
  eachErrorTrip(
    nestedErrors(),
    (copy, way, text) => {
      t.notRegex(text, /SECRET stack/, way);
      for (const error of errorsIn(copy))
        t.deepEqual([error.stack, error.code], [undefined, 7], way);
    },
    { errorStack: false },
  ));

for (const [errorFields, fields] of [
  [false, {}],
  [[], {}],
  [['code', 'absent'], { code: 7 }],
]) {
  test(`errorFields: ${JSON.stringify(errorFields)} keeps all other fields in the process`, (t) =>
    eachErrorTrip(
      nestedErrors(),
      (copy, way, text) => {
        t.notRegex(text, /SECRET (hidden )?field/, way);
        const errors = errorsIn(copy);
        t.deepEqual(
          errors.map(({ message }) => message),
          ['top', 'member', 'cause', 'deep'],
          way,
        );
        for (const error of errors)
          t.deepEqual([error.stack, { ...error }], ['SECRET stack', fields], way);
      },
      { errorFields },
    ));
}

test('the two options hold for a DOMException, and for a class registered by itself', async (t) => {
  class HttpError extends Error {}
  const options = { errorStack: false, errorFields: ['code'] };
  for (const error of [new HttpError('m'), new DOMException('m', 'AbortError')]) {
    Object.defineProperties(error, {
      stack: { value: 'SECRET' },
      token: { value: 'SECRET', enumerable: true },
    });
    const check = (copy, way, text) => {
      t.deepEqual([copy.constructor, copy.message], [error.constructor, 'm'], way);
      t.notRegex(text, /SECRET/, way);
    };
    await eachTrip(error, check, { options, types: { HttpError }, only: /Typeson/ });
  }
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

test('options in the place of a replacer are refused, rather than ignored', (t) => {
  t.throws(() => stringify(errorWith({}), { errorStack: false }), { code: 'BAD_OPTION' });
  t.is(stringify({ a: 1 }, {}), '{"a":1}');
});

test('an error without a name and a message reads back', (t) =>
  eachTrip(Object.assign(new Error(), { name: undefined, message: undefined }), (copy, way) => {
    t.true(copy instanceof Error, way);
    t.deepEqual({ ...copy }, { name: undefined, message: undefined }, way);
  }));

test('under an observer, an error keeps the shared data beside a function', (t) => {
  const config = { retries: 1 };
  const value = { config, error: errorWith({ config, retry() {} }) };
  const copy = parse(stringify(value, null, 0, { encapsulateObserver() {} }));
  t.is(copy.error.config, copy.config);
});

test("a user's error is not taken for the runtime's limit of size", (t) => {
  const error = new Error('Font size overflow');
  const toJSON = () => {
    throw error;
  };
  t.throws(() => stringify({ a: { toJSON } }), { is: error });
});

test('a malformed option is refused, also for a nested error', (t) => {
  for (const options of [{ errorStack: 'false' }, { errorFields: 'code' }]) {
    t.throws(() => stringify([errorWith({}, { cause: new Error('c') })], null, 0, options), {
      code: 'BAD_OPTION',
    });
  }
});
