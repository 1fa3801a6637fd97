import test from 'ava';
import { parse, stringify } from '../index.ts';
import { isSharedArrayBuffer } from '../platform/brands.ts';
import { dataCloneError } from '../platform/data-clone-error.ts';
import { documentOf } from './support/web/documents.js';

/** Runs an action while a global is missing. Ava itself needs some of them afterwards. */
function without(name, action) {
  const descriptor = Object.getOwnPropertyDescriptor(globalThis, name);
  delete globalThis[name];
  try {
    return action();
  } finally {
    Object.defineProperty(globalThis, name, descriptor);
  }
}

test('shared memory is known where its class is hidden, and a tag is no proof', (t) => {
  const { buffer } = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
  const values = [buffer, { [Symbol.toStringTag]: 'SharedArrayBuffer' }, new ArrayBuffer(1)];
  t.deepEqual(
    without('SharedArrayBuffer', () => values.map(isSharedArrayBuffer)),
    [true, false, false],
  );
});

test('without DOMException, a refusal is an Error with its name and code', (t) => {
  const error = without('DOMException', () => dataCloneError('A function', 'a'));
  t.true(error instanceof Error);
  t.like(error, { name: 'DataCloneError', code: DOMException.DATA_CLONE_ERR });
});

test('without Buffer, base64 is read, and refused where it is damaged', (t) => {
  const read = (s) => without('Buffer', () => parse(documentOf('arraybuffer', { s })).v);
  t.deepEqual(read('AQID'), Uint8Array.of(1, 2, 3).buffer);
  t.throws(() => read('AQ*D'), { code: 'BAD_PAYLOAD' });
});

test('a class that has a method of Headers, and a tag that only instances give, is ordinary', (t) => {
  class Query {
    #kind = 'Query';
    get [Symbol.toStringTag]() {
      return this.#kind;
    }
    append() {}
    toJSON() {
      return this.#kind;
    }
  }
  t.is(stringify([new Query()]), '["Query"]');
});
