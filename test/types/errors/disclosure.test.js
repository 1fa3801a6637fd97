import { runInNewContext } from 'node:vm';
import test from 'ava';
import { createCodec, everyday, fieldsType, parse, standard, stringify } from '../../../index.ts';
import { eachErrorTrip, errorWith } from '../../support/errors.js';
import { eachTrip } from '../../support/ways.js';

class HttpError extends Error {
  #status = 404;
  get status() {
    return this.#status;
  }
  get token() {
    return 'secret';
  }
  get broken() {
    throw new Error('no');
  }
  retry() {}
}
HttpError.prototype.kind = 'http';

const errorFields = ['status', 'kind', 'own', 'broken', 'retry', 'absent', '__proto__', 'name'];

const errorsIn = (top) => [top, top.errors[0], top.errors[0].cause, top.errors[1].get(1)];

for (const [name, types] of [
  ['the error type', [everyday]],
  ['fieldsType', [everyday, { HttpError: fieldsType(HttpError) }]],
]) {
  test(`errorFields names getters and inherited fields, under ${name}`, (t) => {
    const error = Object.defineProperty(new HttpError('m'), 'own', { get: () => new Date(5) });
    const codec = createCodec(types, { errorFields, errorStack: false });
    const text = codec.stringify(error);
    const copy = codec.parse(text);
    t.deepEqual([copy.status, copy.kind, copy.own], [404, 'http', new Date(5)]);
    t.deepEqual(Object.keys(copy), []);
    t.notRegex(text, /secret|broken|retry|absent|__proto__/);
    t.notRegex(createCodec(types, { errorStack: false }).stringify(error), /status|kind/);
  });
}

test('the options hold for an error of another realm that only inherits from Error', (t) => {
  const error = runInNewContext(`
    function Old(message) {
      this.message = message;
      this.stack = 'at /srv/secret.js';
      this.token = 'secret';
      this.code = 4;
    }
    Old.prototype = Object.create(TypeError.prototype);
    Old.prototype.name = 'Old';
    new Old('m')`);
  for (const types of [everyday, standard]) {
    const codec = createCodec(types, { errorStack: false, errorFields: ['code'] });
    const text = codec.stringify({ error });
    t.notRegex(text, /secret/);
    const copy = codec.parse(text).error;
    t.true(copy instanceof TypeError);
    t.like(copy, { name: 'Old', message: 'm', code: 4 });
  }
  const lookalike = runInNewContext(`({ name: 'Error', message: '', stack: 's' })`);
  t.deepEqual(parse(stringify(lookalike)), { name: 'Error', message: '', stack: 's' });
});

test('a DOMException keeps an own name or message that is no string', (t) => {
  for (const key of ['message', 'name']) {
    for (const [value, enumerable] of [
      [{ at: new Date(5) }, true],
      [5, false],
      [null, true],
    ]) {
      const exception = new DOMException('m', 'AbortError');
      Object.defineProperty(exception, key, { value, enumerable });
      const copy = parse(stringify(exception));
      t.true(copy instanceof DOMException);
      t.deepEqual([copy.name, copy.message], [exception.name, exception.message]);
    }
  }
});

test('errorStack: false also hides where Safari and Bun say that an error arose', (t) => {
  const withHidden = (fields) => {
    const descriptors = Object.entries(fields).map(([key, value]) => [key, { value }]);
    return Object.defineProperties(new Error('no'), Object.fromEntries(descriptors));
  };
  const copyOf = (error, options) => parse(stringify(error, null, null, options));
  const native = withHidden({ sourceURL: '/srv/app.js', line: 3, column: 9, originalLine: 2 });
  t.deepEqual(Object.getOwnPropertyNames(copyOf(native, { errorStack: false })), ['message']);
  t.is(copyOf(native).sourceURL, '/srv/app.js');
  t.is(copyOf(withHidden({ line: 3 }), { errorStack: false }).line, 3);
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

test('options in the place of a replacer are refused, rather than ignored', (t) => {
  t.throws(() => stringify(errorWith({}), { errorStack: false }), { code: 'BAD_OPTION' });
  t.is(stringify({ a: 1 }, {}), '{"a":1}');
});

test('a malformed option is refused, also for a nested error', (t) => {
  for (const options of [{ errorStack: 'false' }, { errorFields: 'code' }]) {
    t.throws(() => stringify([errorWith({}, { cause: new Error('c') })], null, 0, options), {
      code: 'BAD_OPTION',
    });
  }
});
