// Installs the classes of the package that is named as the globals, and sends them every way.
import assert from 'node:assert/strict';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import * as typekeep from '../../../../dist/esm/index.js';

const LOADERS = {
  'formdata-polyfill': async () => ({
    ...(await import('fetch-blob/from.js')),
    ...(await import('formdata-polyfill/esm.min.js')),
  }),
};
const name = process.argv[2];
const exported = await (LOADERS[name]?.() ?? import(name));
const installed = ['Blob', 'File', 'FormData', 'Headers'].filter((key) => exported[key]);
for (const key of installed) globalThis[key] = exported[key];
// As in a minified bundle.
if (name === 'whatwg-fetch') Object.defineProperty(Headers, 'name', { value: 'h' });

const bytes = Uint8Array.from({ length: 256 }, (_, index) => index);
const makeFile = () => new File([bytes], 'all.bin', { type: 'a/b', lastModified: 5 });
const showBlob = async (blob) => [
  [blob.name, blob.type, blob.lastModified],
  new Uint8Array(await blob.arrayBuffer()),
];

const SAMPLES = {
  Blob: [() => new Blob([bytes], { type: 'a/b' }), showBlob],
  File: [makeFile, showBlob],
  FormData: [
    () => {
      const form = new FormData();
      form.append('note', 'é');
      form.append('scan', makeFile());
      return form;
    },
    async (form) => [form.get('note'), await showBlob(form.get('scan'))],
  ],
  Headers: [
    () =>
      new Headers([
        ['set-cookie', 'a=1'],
        ['set-cookie', 'b=2'],
        ['x', 'y'],
      ]),
    (headers) => [[...headers], headers.get('X'), headers.raw?.()],
  ],
};

async function throughPort(value) {
  const channel = new typekeep.Typeson().register(typekeep.postmessage);
  const { port1, port2 } = new MessageChannel();
  port1.postMessage(await channel.encapsulateAsync(value));
  const { message } = receiveMessageOnPort(port2);
  port1.close();
  return channel.revive(message);
}

const WAYS = {
  text: async (value) => typekeep.parse(await typekeep.stringifyAsync(value)),
  stream: (value) => typekeep.fromStream(typekeep.toStream(value)),
  port: throughPort,
  clone: typekeep.clone,
  shim: typekeep.structuredClone,
};

const failures = [];
for (const key of installed) {
  const [make, show] = SAMPLES[key];
  for (const [way, copy] of Object.entries(WAYS)) {
    try {
      if (way === 'shim' && /FormData|Headers/.test(key)) {
        assert.throws(() => copy(make()), { name: 'DataCloneError' });
        continue;
      }
      const source = make();
      const { value } = await copy({ value: source });
      assert.equal(Object.getPrototypeOf(value), globalThis[key].prototype);
      if (key === 'Headers') source.append('x', 'later');
      assert.deepEqual(await show(value), await show(make()));
    } catch (error) {
      failures.push(`${key}, ${way}: ${error.message}`);
    }
  }
}
console.log(JSON.stringify({ installed, failures }));
