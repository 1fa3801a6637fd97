// An option or a replacer is honoured or refused, and never ignored.
import test from 'ava';
import * as mini from '../../mini/index.ts';
import { refuses } from './support.js';

const error = Object.assign(new Error('m'), { token: 'secret' });

const OPTIONS = [
  [{ errorStack: false }, error, /stack/],
  [{ errorFields: false }, error, /secret/],
  [{ errorFields: ['status'] }, error, /secret/],
];

const REFUSED = [
  [(_, value) => value],
  [['key']],
  [null, 2],
  [null, '\t'],
  [null, (_, value) => value],
  ...[
    { errorstack: false },
    { errorStack: 'no' },
    { errorStack: null },
    { errorFields: 'code' },
  ].map((options) => [options]),
  ...[
    { onUnsupported: 'skip' },
    { htmlSafe: true },
    { maxDepth: 2 },
    { onUnregistered: 'throw' },
  ].map((options) => [options]),
  [null, null, { htmlSafe: true }],
];

for (const [title, codec] of Object.entries({
  'ready-made': mini,
  withTypes: mini.withTypes({}),
})) {
  const writers = [codec.stringify, (...all) => JSON.stringify(codec.serialize(...all))];

  test(`${title}: each option is honoured, wherever it stands`, (t) => {
    for (const write of writers) {
      for (const [options, value, heldBack] of OPTIONS) {
        t.regex(write(value), heldBack);
        for (const rest of [[options], [null, undefined, options], [0, [], options]]) {
          t.notRegex(write(value, ...rest), heldBack);
        }
      }
      t.is(write({ run() {} }, { onUnsupported: 'omit' }), '{}');
    }
  });

  test(`${title}: all else is refused`, (t) => {
    for (const rest of REFUSED) {
      for (const write of writers) refuses(t, () => write(1, ...rest), 'BAD_OPTION', undefined);
    }
    for (const rest of [...REFUSED, [{ errorStack: false }]]) {
      refuses(t, () => codec.parse('1', ...rest), 'BAD_OPTION', undefined);
      refuses(t, () => codec.deserialize(1, ...rest), 'BAD_OPTION', undefined);
    }
  });

  test(`${title}: the functions work as callbacks`, (t) => {
    const values = [new Date(5), { a: [1n] }, undefined];
    t.deepEqual(values.map(codec.stringify).map(codec.parse), values);
    t.deepEqual(Array.from(values.map(codec.serialize), codec.deserialize), values);
    // As lodash's `mapValues` calls them.
    t.is(codec.stringify(1, 'key', { key: 1 }), '1');
  });
}

test("the options of withTypes hold for each call, unless the call's own differ", (t) => {
  for (const [options, value, heldBack] of OPTIONS) {
    const { stringify } = mini.withTypes({}, options);
    t.notRegex(stringify(value), heldBack);
    t.notRegex(stringify(value, { errorStack: undefined, errorFields: undefined }), heldBack);
    t.regex(stringify(value, { errorStack: true, errorFields: true }), heldBack);
  }
  for (const options of [{ errorstack: false }, 'omit', () => {}]) {
    refuses(t, () => mini.withTypes({}, options), 'BAD_OPTION', undefined);
  }
});
