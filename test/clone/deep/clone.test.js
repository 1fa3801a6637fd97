import { createSecretKey } from 'node:crypto';
import { EventEmitter, on } from 'node:events';
import { Readable } from 'node:stream';
import { types } from 'node:util';
import vm from 'node:vm';
import test from 'ava';
import { reactive, readonly, ref } from 'vue';
import { clone } from '../../../clone/index.ts';

const tag = Symbol('tag');

// Any options object takes the general route, so each case runs on both.
function bothRoutes(title, body) {
  test(title, (t) => body(t, (value) => clone(value)));
  test(`${title} (with options)`, (t) => body(t, (value) => clone(value, {})));
}

bothRoutes('built-ins keep their subclass, state, fields and symbol keys', (t, copyOf) => {
  for (const [Base, ...args] of [
    [Object],
    [Array, 1, 2],
    [Map, [[1, 2]]],
    [Set, [1]],
    [Date, 5],
    [RegExp, 'a', 'g'],
    [RangeError, 'm'],
    [Number, 1],
    [String, 'ab'],
    [Boolean, true],
    [ArrayBuffer, 2],
    [Float32Array, [1, 2]],
    [DataView, new ArrayBuffer(2)],
  ]) {
    for (const Class of [Base, class extends Base {}]) {
      for (const key of ['note', tag]) {
        const source = Object.assign(new Class(...args), { [key]: { deep: 1 } });
        const copy = copyOf(source);
        t.is(Object.getPrototypeOf(copy), Class.prototype);
        t.deepEqual(copy, source);
        t.deepEqual(copy[key], { deep: 1 });
        t.not(copy[key], source[key]);
      }
    }
  }
});

bothRoutes('no constructor, setter or overridden method runs', (t, copyOf) => {
  class Guarded extends Map {
    set() {
      t.fail();
    }
    entries() {
      t.fail();
    }
    [Symbol.iterator]() {
      t.fail();
    }
    set field(value) {
      t.fail();
    }
    get [Symbol.toStringTag]() {
      return 'Object';
    }
  }
  const source = Object.defineProperty(new Guarded(), 'field', { value: 1, enumerable: true });
  Map.prototype.set.call(source, 'k', 2);
  const copy = copyOf(source);
  t.deepEqual([copy.get('k'), copy.field], [2, 1]);
});

bothRoutes('a hole and a named key do not cancel out', (t, copyOf) => {
  t.deepEqual(Object.entries(copyOf(Object.assign([1, , 3], { note: 2 }))), [
    ['0', 1],
    ['2', 3],
    ['note', 2],
  ]);
  t.is(copyOf(Object.assign([], { 4e9: 1 })).length, 4e9 + 1);
});

bothRoutes('a named key does not make up for an element that is not enumerable', (t, copyOf) => {
  const array = Object.defineProperty(Object.assign([1, 2, 3], { x: 9 }), 0, { enumerable: false });
  const copy = copyOf(array);
  t.deepEqual([...copy, copy.x], [1, 2, 3, 9]);
});

bothRoutes('getters become values, and a frozen object a writable one', (t, copyOf) => {
  const copy = copyOf(
    Object.freeze({
      get a() {
        return 1;
      },
      b: 2,
    }),
  );
  const plain = { writable: true, enumerable: true, configurable: true };
  t.deepEqual(Object.getOwnPropertyDescriptors(copy), {
    a: { value: 1, ...plain },
    b: { value: 2, ...plain },
  });
});

bothRoutes('errors keep their hidden fields', (t, copyOf) => {
  const source = new AggregateError([new TypeError('inner')], 'm', { cause: { why: 1 } });
  const copy = copyOf(source);
  t.true(types.isNativeError(copy));
  t.like(copy, { message: 'm', stack: source.stack, cause: { why: 1 } });
  t.true(copy.errors[0] instanceof TypeError && copy.errors[0] !== source.errors[0]);
  t.deepEqual(Object.keys(copy), []);

  function OldStyle() {
    Error.captureStackTrace(this);
  }
  OldStyle.prototype = Object.create(Error.prototype);
  const old = new OldStyle();
  t.is(copyOf(old).stack, old.stack);
});

bothRoutes('a Buffer gets its own memory, and nothing else of the pool', (t, copyOf) => {
  const copy = copyOf(Buffer.from('hi'));
  t.true(Buffer.isBuffer(copy));
  t.deepEqual([copy.toString(), copy.buffer.byteLength], ['hi', 2]);
});

bothRoutes('views share their copied buffer, even one that points back', (t, copyOf) => {
  const bytes = new Uint8Array(new SharedArrayBuffer(4));
  bytes.buffer.owner = bytes;
  const [whole, tail] = copyOf([bytes, bytes.subarray(2)]);
  tail[0] = 7;
  t.deepEqual([whole[2], bytes[2]], [7, 0]);
  t.is(whole.buffer.owner, whole);
});

test('a view too long to list is copied with its symbol keys', (t) => {
  const copy = clone(Object.assign(new Uint8Array(2e7).fill(3), { [tag]: 1 }));
  t.deepEqual([copy.length, copy.at(-1), copy[tag]], [2e7, 3, 1]);
});

bothRoutes('promises follow their source', async (t, copyOf) => {
  const source = Object.assign(Promise.resolve(1), { note: [] });
  const copy = copyOf(source);
  t.true(copy !== source && copy.note !== source.note);
  t.is(await copy, 1);
  const rejected = Promise.reject(new Error('no'));
  // Left alone, this copy must not count as an unhandled rejection.
  copyOf(rejected);
  await t.throwsAsync(copyOf(rejected), { message: 'no' });
});

bothRoutes('what cannot be copied is shared', (t, copyOf) => {
  const detached = new Uint8Array(1);
  structuredClone(detached, { transfer: [detached.buffer] });
  for (const value of [
    () => {},
    new WeakMap(),
    new WeakSet(),
    new WeakRef({}),
    new FinalizationRegistry(() => {}),
    [].keys(),
    new Map().keys(),
    (function* () {})(),
    (async function* () {})(),
    (function () {
      return arguments;
    })(),
    new Intl.NumberFormat(),
    new Intl.Segmenter().segment('ab'),
    new ReadableStream().values(),
    Readable.from([])[Symbol.asyncIterator](),
    on(new EventEmitter(), 'data'),
    createSecretKey(Buffer.from('key')),
    new Blob([]),
    new AbortController(),
    Math,
    globalThis,
    detached,
    detached.buffer,
    Object.create(Map.prototype),
  ]) {
    t.is(copyOf({ value }).value, value);
  }
});

bothRoutes("a user's async iterable is copied, with a class or without", (t, copyOf) => {
  class Feed {
    async *[Symbol.asyncIterator]() {}
    get containing() {
      return t.fail();
    }
  }
  const methods = { async *[Symbol.asyncIterator]() {}, containing() {} };
  for (const source of [new Feed(), Object.create(methods)]) t.not(copyOf(source), source);
});

bothRoutes('a class with a tag of its own is still copied', (t, copyOf) => {
  class Tagged {
    list = [];
  }
  Object.defineProperty(Tagged.prototype, Symbol.toStringTag, {
    value: 'Tagged',
    configurable: true,
  });
  const source = new Tagged();
  t.not(copyOf(source).list, source.list);
  t.deepEqual(Object.entries(copyOf({ [Symbol.toStringTag]: 'Map', a: 1 })), [['a', 1]]);
});

bothRoutes('URLs, headers and DOMExceptions are copied', (t, copyOf) => {
  const source = [
    new URL('https://example.com/?a=1'),
    new URLSearchParams('a=1'),
    new Headers({ a: '1' }),
    new DOMException('m', 'AbortError'),
  ];
  const [url, query, headers, exception] = copyOf(source);
  for (const entries of [url.searchParams, query, headers]) entries.append('b', '2');
  t.deepEqual([url.search, `${query}`, [...headers.keys()]], ['?a=1&b=2', 'a=1&b=2', ['a', 'b']]);
  t.deepEqual([source[0].search, source[1].has('b'), source[2].has('b')], ['?a=1', false, false]);
  t.not(exception, source[3]);
  t.like(exception, { name: 'AbortError', message: 'm', stack: source[3].stack });
});

bothRoutes('values of another realm are copied, with their prototypes', (t, copyOf) => {
  const source = vm.runInNewContext(
    '[{}, new Date(5), new Map([[1, {}]]), /a/, Uint8Array.of(7), new Error("m")]',
  );
  const copy = copyOf(source);
  source.forEach((value, index) => {
    t.not(copy[index], value);
    t.is(Object.getPrototypeOf(copy[index]), Object.getPrototypeOf(value));
  });
  t.deepEqual(structuredClone(copy), structuredClone(source));
});

bothRoutes("Vue's reactive proxies come back as plain data", (t, copyOf) => {
  const data = () => ({ d: new Date(0), m: new Map([[1, { a: [{}] }]]), s: new Set([{ b: 2 }]) });
  for (const wrap of [reactive, (value) => readonly(reactive(value))]) {
    const raw = { ...data(), count: ref(1) };
    raw.self = raw;
    const { self, ...rest } = structuredClone(copyOf(wrap(raw)));
    t.deepEqual(rest, { ...data(), count: 1 });
    t.is(self.self, self);
  }
});

test('a million levels of each container', (t) => {
  const wrappers = [(v) => ({ v }), (v) => [v], (v) => new Map([[0, v]]), (v) => new Set([v])];
  const openers = [(c) => c.v, (c) => c[0], (c) => c.get(0), (c) => [...c][0]];
  const end = {};
  let value = end;
  for (let level = 0; level < 1e6; level++) value = wrappers[level % 4](value);
  for (const options of [undefined, { pojo: true }]) {
    let copy = clone(value, options);
    for (let level = 1e6 - 1; level >= 0; level--) copy = openers[level % 4](copy);
    t.deepEqual(copy, end);
    t.not(copy, end);
  }
});
