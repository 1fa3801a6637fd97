// These tests change globals, so they run in a process of their own.

import { open } from 'node:fs/promises';
import { BlockList } from 'node:net';
import { MIMEType } from 'node:util';
import { Serializer } from 'node:v8';
import test from 'ava';
import { clone, structuredClone as shim } from '../../clone/index.ts';
import { isOrdinaryObject } from '../../platform/brands.ts';

test('host objects without a tag are shared by clone, and refused by the shim', async (t) => {
  const handle = await open(new URL(import.meta.url));
  t.teardown(() => handle.close());
  const type = new MIMEType('text/plain;charset=utf-8');
  for (const value of [
    type,
    type.params,
    handle,
    new TextEncoderStream(),
    new (class extends TextDecoderStream {})(),
    new Serializer(),
    new Intl.Segmenter().segment('ab'),
    new ReadableStream().values(),
  ]) {
    t.false(isOrdinaryObject(value));
    t.is(clone({ value }).value, value);
    t.throws(() => shim({ value }), { any: true, name: 'DataCloneError', message: /at "value"/ });
  }
});

test('the shim gives the platform an untagged object that it can clone', (t) => {
  const list = new BlockList();
  list.addAddress('192.0.2.1');
  const copy = shim(list);
  t.true(copy !== list && copy.check('192.0.2.1'));
});

test("a user's class stays one, whatever its name or place", (t) => {
  const named = (name) =>
    ({
      [name]: class {
        list = [1];
      },
    })[name];
  function Old() {
    this.list = [1];
  }
  Old.prototype.method = () => '{ [native code] }';
  Old.prototype[Symbol.for('Deno.customInspect')] = () => 'Old';
  const Tagged = named('Tagged');
  Object.defineProperty(Tagged.prototype, Symbol.toStringTag, {
    value: 'Tagged',
    configurable: true,
  });
  const Proxied = new Proxy(named('Proxied'), {});
  Proxied.prototype.constructor = Proxied;
  const globals = { Old, Tagged, Money: named('Money'), TextDecoder: named('TextDecoder') };
  const { TextDecoder } = globalThis;
  t.teardown(() => (globalThis.TextDecoder = TextDecoder));
  Object.assign(globalThis, globals);
  const Hidden = named('Hidden');
  Object.defineProperty(globalThis, 'Hidden', { value: Hidden, configurable: true });
  const namesakes = ['URL', 'Date', 'MIMEType', 'BlockList', 'CSSStyleDeclaration'].map(named);
  for (const Class of [...Object.values(globals), Hidden, Proxied, ...namesakes]) {
    const source = new Class();
    t.true(isOrdinaryObject(source), Class.name);
    t.not(clone(source).list, source.list);
    t.deepEqual(shim(source), { list: [1] });
  }
  for (const value of [process.env, Object.create(Array.prototype), Object.create(Error.prototype)])
    t.true(isOrdinaryObject(value));
});

test('the shim keeps the amounts of any QuotaExceededError', (t) => {
  class QuotaExceededError extends DOMException {
    #amounts;
    constructor(message, amounts) {
      super(message, 'QuotaExceededError');
      this.#amounts = amounts;
    }
    get quota() {
      return this.#amounts.quota ?? null;
    }
    get requested() {
      return this.#amounts.requested ?? null;
    }
  }
  const copy = shim(new QuotaExceededError('m', { quota: 0 }));
  t.like(copy, { name: 'QuotaExceededError', message: 'm', quota: 0, requested: null });
  t.false('quota' in shim(new DOMException('m', 'QuotaExceededError')));
});
