// These tests change globals, so they run in a process of their own, one at a time.

import test from 'ava';
import { structuredClone as shim } from '../../../clone/index.ts';
import { createStructuredClone } from '../../../clone/shim/factory.ts';

function replace(t, owner, key, value) {
  const descriptor = Object.getOwnPropertyDescriptor(owner, key);
  Object.defineProperty(owner, key, { value, configurable: true, writable: true });
  t.teardown(() =>
    descriptor ? Object.defineProperty(owner, key, descriptor) : delete owner[key],
  );
}

function assertWorks(t, cloner) {
  const bytes = Uint8Array.of(1, 2);
  t.deepEqual([...cloner({ bytes }, { transfer: [bytes.buffer] }).bytes], [1, 2]);
  t.is(bytes.length, 0);
  t.throws(() => cloner(new WeakMap()), { any: true, name: 'DataCloneError' });
}

for (const [title, installed] of [
  ['missing', undefined],
  ['the shim', shim],
  ['a wrapper of the shim', (value, options) => shim(value, options)],
  ['a wrapper that drops the options', (value) => shim(value)],
  ['another shim', createStructuredClone(undefined, globalThis)],
  ['a JSON round trip', (value) => JSON.parse(JSON.stringify(value))],
]) {
  test.serial(`transfers and refusals hold when the global function is ${title}`, (t) => {
    replace(t, globalThis, 'structuredClone', installed);
    assertWorks(t, shim);
  });
}

test.serial("without Node's modules, buffers are still detached", (t) => {
  replace(t, process, 'getBuiltinModule', undefined);
  const bare = createStructuredClone(undefined, globalThis);
  assertWorks(t, bare);
  const shared = new SharedArrayBuffer(1);
  t.is(bare(shared), shared);
});

test.serial('with no means to detach, a transfer is refused rather than faked', (t) => {
  replace(t, process, 'getBuiltinModule', undefined);
  replace(t, globalThis, 'MessageChannel', undefined);
  replace(t, ArrayBuffer.prototype, 'transfer', undefined);
  const buffer = new ArrayBuffer(1);
  t.throws(() => createStructuredClone(undefined, globalThis)(buffer, { transfer: [buffer] }), {
    any: true,
    message: /cannot be detached on this platform/,
  });
  t.is(buffer.byteLength, 1);
});

test.serial('a global function that always throws is not taken for the native one', (t) => {
  replace(t, globalThis, 'structuredClone', () => {
    throw new Error('Not implemented.');
  });
  assertWorks(t, shim);
});
