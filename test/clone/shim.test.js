import { createSecretKey, webcrypto } from 'node:crypto';
import vm from 'node:vm';
import test from 'ava';
import { reactive } from 'vue';
import { structuredClone as shim } from '../../clone/index.ts';
import { createStructuredClone } from '../../clone/shim/factory.ts';

function refusal(t, action, message) {
  const error = t.throws(action, { any: true });
  t.true(error instanceof DOMException);
  t.like(error, { name: 'DataCloneError', code: 25 });
  t.regex(error.message, message);
}

test('a refusal names the path', (t) => {
  refusal(t, () => shim({ a: [{ f() {} }] }), /^A function at "a\.0\.f" could not be cloned\.$/);
  refusal(t, () => shim(Symbol()), /A symbol at the root/);
  refusal(
    t,
    () =>
      shim({
        'a.b': new Map([
          [1, 1],
          [2, new WeakMap()],
        ]),
      }),
    /WeakMap at "a~1b\.1\.1"/,
  );
  refusal(t, () => shim(new Set([1, new Error('', { cause: Promise.resolve() })])), /"1\.cause"/);
  let deep = { last: Symbol() };
  for (let level = 0; level < 5000; level++) deep = { next: deep };
  refusal(t, () => shim({ first: deep }), /"first\.next\..*….*\.next\.last"/);
});

test('objects with hidden state are refused, never emptied', async (t) => {
  const values = [
    new URL('https://example.com/'),
    new Headers(),
    new AbortController(),
    new Intl.Collator(),
    new WeakRef({}),
    (function* () {})(),
    (function () {
      return arguments;
    })(),
    new Proxy({}, {}),
    reactive(new Map([[1, 2]])),
    globalThis,
    await import('node:os'),
  ];
  for (const value of values) refusal(t, () => shim({ value }), /at "value"/);
});

test('a tag or a prototype is only a claim', (t) => {
  class Tagged {
    a = 1;
  }
  Object.defineProperty(Tagged.prototype, Symbol.toStringTag, {
    value: 'Tagged',
    configurable: true,
  });
  t.deepEqual(shim(new Tagged()), { a: 1 });
  t.deepEqual(shim({ [Symbol.toStringTag]: 'Date', a: 1 }), { a: 1 });
  for (const { prototype } of [Map, Set, Date, RegExp, Error, ArrayBuffer, Number, BigInt]) {
    t.deepEqual(shim(Object.assign(Object.create(prototype), { a: 1 })), { a: 1 });
  }
  t.deepEqual(shim(Math), {});
  for (const value of [new Map([[1, 2]]), new Date(5), /a/g, Object(1), Uint8Array.of(1)]) {
    const expected = structuredClone(value);
    t.deepEqual(
      shim(Object.defineProperty(value, Symbol.toStringTag, { value: 'Object' })),
      expected,
    );
  }
});

test("a getter's own error passes through", (t) => {
  const error = new RangeError('mine');
  t.throws(
    () =>
      shim([
        {
          get a() {
            throw error;
          },
        },
      ]),
    { is: error },
  );
});

test('a million levels of each container', (t) => {
  const wrappers = [(v) => ({ v }), (v) => [v], (v) => new Map([[0, v]]), (v) => new Set([v])];
  const openers = [(c) => c.v, (c) => c[0], (c) => c.get(0), (c) => [...c][0]];
  let value = 'end';
  for (let level = 0; level < 1e6; level++) value = wrappers[level % 4](value);
  let copy = shim(value);
  for (let level = 1e6 - 1; level >= 0; level--) copy = openers[level % 4](copy);
  t.is(copy, 'end');
});

test('a huge sparse array costs only its elements', (t) => {
  const copy = shim(Object.assign([], { 4e9: 1, note: 2 }));
  t.is(copy.length, 4e9 + 1);
  t.deepEqual(Object.keys(copy), ['4000000000', 'note']);
});

test('errors keep their stack and a cause that leads back to them', (t) => {
  const error = Object.assign(new AggregateError([1], 'm'), { code: 1 });
  error.cause = error;
  const copy = shim(error);
  t.is(Object.getPrototypeOf(copy), Error.prototype);
  t.is(copy.stack, error.stack);
  t.is(copy.cause, copy);
  t.deepEqual(Object.getOwnPropertyNames(copy).sort(), ['cause', 'message', 'stack']);
});

test('shared memory stays shared', (t) => {
  const view = new Int32Array(new SharedArrayBuffer(8));
  const copy = shim(view);
  view[1] = 7;
  t.is(copy[1], 7);
  t.not(copy.buffer, view.buffer);
});

test('detached buffers and out-of-bounds views are refused', (t) => {
  const buffer = new ArrayBuffer(8, { maxByteLength: 8 });
  const views = [new Uint8Array(buffer, 4, 4), new DataView(buffer, 4, 4)];
  buffer.resize(2);
  for (const view of views) refusal(t, () => shim({ view }), /out-of-bounds view at "view"/);
  structuredClone(buffer, { transfer: [buffer] });
  refusal(t, () => shim([buffer]), /detached ArrayBuffer at "0"/);
});

test('values of another realm come back as local ones', (t) => {
  const code =
    '({a: [new Date(1), /a/, new Map([[1, new Set([2])]]), Uint8Array.of(1), Object(1n)]})';
  t.deepEqual(shim(vm.runInNewContext(code)), vm.runInThisContext(code));
  t.true(shim(vm.runInNewContext('new TypeError("m")')) instanceof TypeError);
});

test('a shim made for another global gives that realm its objects', (t) => {
  const global = vm.runInNewContext('globalThis');
  const bytes = Uint8Array.of(1);
  const values = [{}, [], new Map(), new Set(), new Date(), /a/, new URIError(), Object('s')];
  values.push(new ArrayBuffer(1), new SharedArrayBuffer(1), bytes, bytes.buffer);
  const copies = createStructuredClone(structuredClone, global)(values, {
    transfer: [bytes.buffer],
  });
  values.forEach(({ constructor }, index) => {
    t.is(Object.getPrototypeOf(copies[index]), global[constructor.name].prototype);
  });
});

test('setters and read-only keys of Object.prototype are shadowed, in large values too', (t) => {
  const global = vm.runInNewContext(`
    Object.defineProperty(Object.prototype, 'trap', { set() { throw new Error('ran'); } });
    Object.freeze(Object.prototype);
    globalThis`);
  const text = JSON.stringify(Array(500).fill({ trap: 1, toString: 2, ['__proto__']: 3 }));
  t.is(JSON.stringify(createStructuredClone(undefined, global)(JSON.parse(text))), text);
});

test('Blob, File and DOMException keep their class and data', async (t) => {
  const file = new File(['x'], 'n.bin', { type: 'a/b', lastModified: 5 });
  const [first, second, blob, exception] = shim([
    file,
    file,
    new Blob(['y'], { type: 'c/d' }),
    new DOMException('m', 'AbortError'),
  ]);
  t.true(first instanceof File && first !== file && first === second);
  t.like(first, { name: 'n.bin', type: 'a/b', lastModified: 5 });
  t.deepEqual([await first.text(), await blob.text(), blob.type], ['x', 'y', 'c/d']);
  t.true(exception instanceof DOMException);
  t.like(exception, { name: 'AbortError', message: 'm', code: 20 });
});

test('a CryptoKey is copied by the platform', async (t) => {
  const key = await webcrypto.subtle.generateKey({ name: 'HMAC', hash: 'SHA-256' }, false, [
    'sign',
  ]);
  const copy = shim({ key }).key;
  const sign = (signer) => webcrypto.subtle.sign('HMAC', signer, Uint8Array.of(1));
  t.not(copy, key);
  t.deepEqual(await sign(copy), await sign(key));
});

test('a transfer moves the bytes as they are once all getters have run', (t) => {
  const u = Uint8Array.of(1, 2);
  const unused = new ArrayBuffer(1);
  const copy = shim(
    {
      u,
      get late() {
        return (u[0] = 9);
      },
    },
    { transfer: new Set([u.buffer, unused]) },
  );
  t.deepEqual([...copy.u], [9, 2]);
  t.deepEqual([u.length, unused.byteLength], [0, 0]);
  const root = Uint8Array.of(3);
  t.deepEqual([...shim(root, { transfer: [root.buffer] })], [3]);
});

test('ports and streams move, from inside any container', async (t) => {
  const { port1, port2 } = new MessageChannel();
  t.teardown(() => port2.close());
  refusal(t, () => shim({ port1 }), /at "port1"/);
  const stream = new Blob(['text']).stream();
  const source = { set: new Set([1, port1, 2]), error: new Error('', { cause: port1 }), stream };
  const copy = shim(source, { transfer: [port1, stream] });
  const [, port] = copy.set;
  t.not(port, port1);
  t.is(copy.error.cause, port);
  port2.postMessage('hello');
  t.is(await new Promise((resolve) => port.once('message', resolve)), 'hello');
  t.true(stream.locked);
  t.is(await new Response(copy.stream).text(), 'text');
});

test('a failed clone detaches nothing', (t) => {
  const buffer = new ArrayBuffer(4);
  const gone = new ArrayBuffer(1);
  structuredClone(gone, { transfer: [gone] });
  const locked = new ReadableStream();
  locked.getReader();
  refusal(t, () => shim([buffer, () => {}], { transfer: [buffer] }), /A function/);
  for (const [entry, message] of [
    [buffer, /Entry 1 .* duplicate/],
    [{}, /not transferable/],
    [new Uint8Array(1), /not transferable/],
    [new SharedArrayBuffer(1), /not transferable/],
    [new Blob([]), /not transferable/],
    [gone, /already detached/],
    [locked, /locked/],
    [new (class {})(), /transfer list/],
    [new WebAssembly.Memory({ initial: 1 }).buffer, /transfer list/],
    [Buffer.from('pooled').buffer, /transfer list/],
  ]) {
    refusal(t, () => shim(buffer, { transfer: [buffer, entry] }), message);
    t.is(buffer.byteLength, 4);
  }
});

test('bad arguments are a TypeError', (t) => {
  t.throws(() => shim(), { instanceOf: TypeError });
  for (const options of [
    1,
    { transfer: null },
    { transfer: '' },
    { transfer: {} },
    { transfer: [1] },
  ]) {
    t.throws(() => shim(1, options), { instanceOf: TypeError });
  }
  t.is(shim(undefined, null), undefined);
  t.is(shim(1, {}), 1);
});

test("Node's KeyObject goes to the native function", (t) => {
  const key = createSecretKey(Buffer.from('key'));
  const copy = shim({ key }).key;
  t.true(copy !== key && copy.equals(key));
});

test('a revoked proxy is refused as any other', (t) => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  refusal(t, () => shim({ proxy }), /Proxy/);
});

test('a port and a buffer are moved together', (t) => {
  const { port1, port2 } = new MessageChannel();
  t.teardown(() => port2.close());
  const buffer = new ArrayBuffer(3);
  const copy = shim({ port1, buffer }, { transfer: [port1, buffer] });
  t.true(copy.port1 instanceof MessagePort && copy.port1 !== port1);
  t.deepEqual([buffer.byteLength, copy.buffer.byteLength], [0, 3]);
});
