// These tests change globals, so they run one at a time.
import test from 'ava';
import * as typekeep from '../../index.ts';
import { replaceGlobals } from '../support/web/globals.js';

const { clone, parse, stringify, stringifyAsync, structuredClone: shim } = typekeep;

const tagged = (name) =>
  class {
    get [Symbol.toStringTag]() {
      return name;
    }
  };

async function isRefused(t, value) {
  await t.throwsAsync(stringifyAsync({ value }), { code: 'UNSUPPORTED_VALUE' });
  t.throws(() => shim({ value }), { any: true, name: 'DataCloneError', message: /"value"/ });
}

test.serial('what claims a web class by its tag, and cannot be read, is refused', async (t) => {
  for (const name of ['Blob', 'File', 'FileList', 'FormData', 'Headers', 'ImageData', 'DOMRect']) {
    await isRefused(t, new (tagged(name))());
    await isRefused(t, { [Symbol.toStringTag]: name });
  }
});

test.serial('so is a Blob with a size and no bytes to give', async (t) => {
  class Sliceable extends tagged('Blob') {
    size = 3;
    slice() {}
  }
  await isRefused(t, new Sliceable());
  await isRefused(t, Object.assign(new Sliceable(), { arrayBuffer: async () => {} }));
});

test.serial('so is an instance of a global that shows nothing', async (t) => {
  replaceGlobals(t, { ImageData: class ImageData {} });
  await isRefused(t, new ImageData());
});

test.serial("a program's own File, Headers or Node stays its own", (t) => {
  class Headers {
    list = [1];
    append() {}
  }
  class Node {
    list = [1];
    cloneNode() {}
  }
  class Document extends tagged('File') {
    list = [1];
  }
  // As a script declares it, which replaces the global.
  function File() {
    this.list = [1];
  }
  replaceGlobals(t, { File });
  for (const value of [new Headers(), new Node(), new Document(), new File()]) {
    t.deepEqual(parse(stringify(value)), { list: [1] });
    t.deepEqual(shim(value), { list: [1] });
    t.not(clone(value).list, value.list);
  }
  t.deepEqual(shim(new (class Blob {})()), {});
});
