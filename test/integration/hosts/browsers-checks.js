// Runs in a page. Each export gives JSON, for browsers.test.js to judge.
import { clone, parse, stringify, structuredClone as shim } from '../../../dist/index.js';
import * as mini from '../../../dist/esm/mini/index.js';
import { checkMini } from '../../support/mini-checks.js';

export const miniFixtures = () => checkMini(mini, { parse, stringify });

/** What the shim and the native function each make of a value, as `describe` sees it. */
function besideNative(value, describe) {
  return [shim, structuredClone].map((cloner) => {
    try {
      return describe(cloner(value));
    } catch (error) {
      return error.name;
    }
  });
}

export function sharedMemory() {
  const { buffer } = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
  const source = { buffer, bytes: new Uint8Array(buffer, 2, 2), view: new DataView(buffer, 3) };
  source.bytes.set([7, 8]);
  const describe = (copy) => [
    copy.buffer.byteLength,
    [...copy.bytes],
    copy.view.getUint8(0),
    copy.bytes.buffer === copy.buffer && copy.buffer !== buffer,
  ];
  return {
    hasClass: 'SharedArrayBuffer' in globalThis,
    cloned: describe(clone(source)),
    parsed: describe(parse(stringify(source))),
    shimmed: Object.values(source).map((part) => besideNative(part, (copy) => copy.byteLength)),
  };
}

export function exceptions() {
  const makers = {
    RTCError: (Class) => new Class({ errorDetail: 'dtls-failure' }, 'm'),
    WebTransportError: (Class) => new Class({ message: 'm', streamErrorCode: 3 }),
    OverconstrainedError: (Class) => new Class('width', 'm'),
    QuotaExceededError: (Class) => new Class('m', { quota: 0 }),
    DOMException: (Class) => new (class extends Class {})('m', 'AbortError'),
  };
  const keys = [
    'name',
    'message',
    'errorDetail',
    'streamErrorCode',
    'constraint',
    'quota',
    'requested',
  ];
  const describe = (copy) => [copy.constructor.name, ...keys.map((key) => copy[key])];
  return Object.entries(makers)
    .filter(([name]) => name in globalThis)
    .map(([name, make]) => [name, ...besideNative(make(globalThis[name]), describe)]);
}

export function aggregateError() {
  const inner = new RangeError('inner');
  const error = new AggregateError([inner, { n: 1 }], 'm', { cause: inner });
  error.errors.push(error);
  return besideNative(error, (copy) => ({
    class: copy.constructor.name,
    message: copy.message,
    keys: Object.keys(copy),
    errors: copy.errors && [
      `${copy.errors[0]}`,
      copy.errors[0] === copy.cause && copy.cause !== inner,
      copy.errors[1],
      copy.errors[2] === copy,
    ],
  }));
}
