import { PassThrough } from 'node:stream';
import test from 'ava';
import * as full from '../../index.ts';
import { parse, stringify } from '../../mini/index.ts';
import { difference } from '../support/difference.js';
import { codecCrossings, crossings, refuses } from './support.js';

const hide = (error, key, value) =>
  Object.defineProperty(error, key, { value, writable: true, configurable: true });

class HttpError extends RangeError {
  name = 'HttpError';
  token = 'secret';
  code = 7;
  get status() {
    return 0;
  }
}

function samples() {
  const withGetter = Object.defineProperty(new Error('m'), 'lazy', { get: () => 'machinery' });
  return [
    new HttpError('m', { cause: new HttpError('inner') }),
    hide(hide(new TypeError('m'), 'details', { at: new Date(5) }), '__proto__', 1),
    Object.assign(new Error('m'), {
      cause: null,
      errors: [1],
      fileName: 'mine',
      hidden: 1,
      class: 2,
    }),
    Object.assign(new Error(), { message: 'set later', cause: 0 }),
    hide(new Error('m', { cause: false }), 'lineNumber', 5),
    new AggregateError([new HttpError('m')]),
    new (class extends Error {
      get cause() {
        return 'inherited';
      }
    })('m'),
    Object.assign(new Error('m'), { toJSON: () => 'a type wins' }),
    withGetter,
  ];
}

test('an error comes out as from the full import, under each option', (t) => {
  for (const errorStack of [undefined, true, false]) {
    for (const errorFields of [undefined, true, false, [], ['code', 'status', 'lazy', 'absent']]) {
      const options = { errorStack, errorFields };
      for (const error of samples()) {
        const fullText = full.stringify(error, null, 0, options);
        const text = stringify(error, options);
        for (const copy of [parse(text), full.parse(text), parse(fullText)]) {
          t.is(difference(copy, full.parse(fullText)), undefined, text);
        }
      }
    }
  }
});

test('what the options hold back is nowhere in the text', (t) => {
  const value = new Map([[1, new AggregateError([new HttpError('m', { cause: new Error('c') })])]]);
  t.regex(stringify(value), /error-types\.test.*secret|secret.*error-types\.test/);
  t.notRegex(stringify(value, { errorStack: false }), /error-types\.test|stack/);
  t.notRegex(stringify(value, { errorFields: ['code'] }), /secret|token/);
});

test('callbacks, streams and the like are left out of an error', (t) => {
  const error = Object.assign(new Error('m', { cause: new WeakMap() }), {
    retry() {},
    socket: new PassThrough(),
    signal: new AbortController().signal,
    config: { url: '/a', pending: Promise.resolve(), steps: [1, () => {}], id: Symbol('id') },
    peers: new Set([new PassThrough(), 'kept']),
  });
  for (const [way, copy] of Object.entries({ ...crossings, ...codecCrossings })) {
    const result = copy({ error }).error;
    t.false('cause' in result, way);
    if (way === 'the full import to mini') result.peers.delete(null);
    t.deepEqual(
      { ...result },
      { config: { url: '/a', steps: [1, null] }, peers: new Set(['kept']) },
      way,
    );
  }
});

test('data that only the full import keeps is refused inside an error too', (t) => {
  const error = Object.assign(new Error('m'), { samples: Float32Array.of(1) });
  refuses(t, () => stringify({ error }), 'UNSUPPORTED_VALUE', 'error.fields.samples');
  t.false('samples' in parse(stringify(error, { onUnsupported: 'omit' })));
});

test('an object that also stands outside an error loses nothing in silence', (t) => {
  const config = { run() {} };
  const error = Object.assign(new Error('m'), { config });
  const value = { error, far: [[[[config]]]] };
  refuses(t, () => stringify(value), 'UNSUPPORTED_VALUE', 'far.0.0.0.0.run');
});
