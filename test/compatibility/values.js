// What programs hand over. A maker gives its value anew each time.
import fc from 'fast-check';
import { values } from '../fixtures/values.js';
import { Box, graphMakers } from '../support/graphs.js';

export class Point {
  constructor(x, y) {
    Object.assign(this, { x, y });
  }
}

class User {
  name = 'Ada';
  since = new Date(5);
}

class Account {
  name = 'Ada';
  password = 'secret';
  toJSON() {
    return { name: this.name };
  }
}

class Money {
  #cents = 5;
  toJSON() {
    return this.#cents;
  }
}

class Clock {
  get now() {
    return 5;
  }
}

class HttpError extends Error {
  name = 'HttpError';
  status = 404;
}

class Stack extends Array {}
class Index extends Map {}

const chain = (length) => Array.from({ length }).reduce((next) => ({ next }), { at: new Date(5) });

/** Values that are more than data, so that options and presets decide what becomes of them. */
export const specialValues = {
  'a registered class': () => new Box(new Date(5)),
  'a class with hooks': () => new Point(1n, [undefined]),
  'an instance': () => new User(),
  'an instance with toJSON': () => new Account(),
  'private fields with toJSON': () => new Money(),
  'a getter and no fields': () => new Clock(),
  'a plain toJSON': () => ({ hidden: 1, toJSON: () => ({ shown: 2 }) }),
  'a plain getter': () => Object.defineProperty({}, 'at', { enumerable: true, get: () => 5n }),
  'no prototype': () => Object.assign(Object.create(null), { at: new Date(5) }),
  'an error with fields': () => Object.assign(new TypeError('m', { cause: 5n }), { code: 'E' }),
  'a subclass of Error': () => new HttpError('m'),
  'a subclass of Array': () => Stack.of(1, 2),
  'a subclass of Map': () => new Index([[1, 2]]),
  'a DOMException': () => new DOMException('m', 'AbortError'),
  'a function': () => ({ id: 1, run: Math.max }),
  'a symbol': () => [Symbol.for('s'), Symbol.iterator],
  'a symbol key': () => ({ [Symbol.for('k')]: new Date(5), id: 1 }),
  'a WeakMap': () => ({ cache: new WeakMap() }),
  'a promise': () => Promise.resolve(new Date(5)),
  'a Buffer': () => Buffer.alloc(3, 7),
  'a URL': () => new URL('https://example.com/a?b=c'),
  URLSearchParams: () => new URLSearchParams('a=1&a=2'),
  Headers: () => new Headers({ a: '1' }),
  'a Blob': () => new Blob([Uint8Array.of(0, 200)], { type: 'a/b' }),
  'a File': () => new File(['é'], 'a.txt', { lastModified: 5 }),
  'a NumberFormat': () => new Intl.NumberFormat('de', { style: 'percent' }),
  'a DateTimeFormat': () => new Intl.DateTimeFormat('en', { dateStyle: 'long', timeZone: 'UTC' }),
  'a Collator': () => new Intl.Collator('sv', { numeric: true }),
  'text for a script': () => '</script>&\u2028',
  'a long chain': () => chain(520),
};

/** `name` is for a failure's message, and for the table of differences. */
const named = (name, make) => ({ name, make });

export const anyValue = fc.oneof(
  graphMakers().map((make) => named(`the graph ${fc.stringify(make)}`, make)),
  fc.constantFrom(...values),
  {
    weight: 2,
    arbitrary: fc.constantFrom(...Object.entries(specialValues).map((entry) => named(...entry))),
  },
);

/** Where in its message a program has the value. */
export const settings = {
  'as the root': (value) => value,
  'in a record': (value) => ({ id: 1, value, at: new Date(5) }),
  'in a list': (value) => [0, value, null],
  'in a Map': (value) => new Map([['key', value]]),
  twice: (value) => ({ a: value, b: [value] }),
};
