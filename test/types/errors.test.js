import test from 'ava';
import * as ours from '../../index.ts';
import { difference } from '../support/difference.js';
import { eachErrorTrip, errorWith } from '../support/errors.js';
import { theirs } from '../support/reference.js';
import { crossings, roundTrip } from '../support/trips.js';
import { eachTrip, isRefused } from '../support/ways.js';

const { builtin, stringify, Typeson } = ours;

const typeson = new Typeson().register(builtin);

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

test('an error without a name and a message reads back', (t) =>
  eachTrip(Object.assign(new Error(), { name: undefined, message: undefined }), (copy, way) => {
    t.true(copy instanceof Error, way);
    t.deepEqual({ ...copy }, { name: undefined, message: undefined }, way);
  }));

test("a user's error is not taken for the runtime's limit of size", (t) => {
  const error = new Error('Font size overflow');
  const toJSON = () => {
    throw error;
  };
  t.throws(() => stringify({ a: { toJSON } }), { is: error });
});

test('an error keeps its class and fields, and gains no key', (t) => {
  class HttpError extends RangeError {
    name = 'HttpError';
  }
  const error = Object.defineProperty(new HttpError('m', { cause: 1 }), 'status', { value: 404 });
  for (const specs of [builtin, ours.error]) {
    const copy = roundTrip(error, specs);
    t.is(Object.getPrototypeOf(copy), RangeError.prototype);
    t.deepEqual(
      [copy.name, copy.stack, copy.cause, copy.status],
      ['HttpError', error.stack, 1, 404],
    );
    t.deepEqual(Object.getOwnPropertyNames(copy).sort(), Object.getOwnPropertyNames(error).sort());
    t.deepEqual(Object.keys(copy), ['name']);
  }
});

test('errors that no error constructor made are kept as errors', (t) => {
  const imitation = Object.assign(Object.create(Error.prototype), { message: 'm', code: 1 });
  const [first, second] = roundTrip([imitation, new DOMException('gone', 'AbortError')]);
  t.deepEqual([first instanceof Error, { ...first }], [true, { message: 'm', code: 1 }]);
  t.deepEqual([second.name, second.message], ['AbortError', 'gone']);
});

test('errors cross to typeson and back', (t) => {
  const error = new AggregateError([new TypeError('inner')], 'outer', { cause: new Date(1) });
  for (const copy of crossings('builtin', { error })) {
    const { message, stack, cause, errors } = copy.error;
    t.true(copy.error instanceof AggregateError && errors[0] instanceof TypeError);
    t.deepEqual(
      [message, stack, cause, errors[0].message],
      ['outer', error.stack, error.cause, 'inner'],
    );
  }
  t.is(
    difference(
      typeson.parse(new theirs.Typeson().register(theirs.builtin).stringify(error)),
      error,
    ),
    undefined,
  );
});

test("an error's own toJSON does not stand in for its fields", (t) => {
  const error = Object.assign(new Error('m'), { code: 1n, toJSON: () => 'text' });
  t.deepEqual({ ...roundTrip(error) }, { code: 1n });
});
