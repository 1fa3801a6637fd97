import { runInNewContext } from 'node:vm';
import test from 'ava';
import { createCodec, everyday, fieldsType, parse, standard, stringify } from '../../../index.ts';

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
