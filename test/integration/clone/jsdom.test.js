import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { runInContext, runInThisContext } from 'node:vm';
import test from 'ava';
import { buildSync } from 'esbuild';
import { loadJsdom } from '../polyfills/jsdoms.js';

const { JSDOM } = loadJsdom();

const script = buildSync({
  stdin: {
    contents: `
      export * from '../../../clone/index.ts';
      export * from '../../../platform/jsdom.ts';
      export * from '../../../clone/shim/factory.ts';`,
    resolveDir: fileURLToPath(new URL('.', import.meta.url)),
  },
  bundle: true,
  globalName: 'subject',
  footer: { js: 'subject' },
  write: false,
}).outputFiles[0].text;
const outside = runInThisContext(script);

const setups = {
  'made for a window': ({ window }) => outside.createStructuredClone(structuredClone, window),
  // As in Jest: the code runs inside the window, which has a `process` but no native function.
  'loaded inside a window': (dom) => {
    dom.window.process = process;
    return runInContext(script, dom.getInternalVMContext()).structuredClone;
  },
  'used beside a window': () => outside.structuredClone,
};

/** jsdom lets nobody but a user choose files. */
function selectFiles(window, files) {
  const input = Object.assign(window.document.createElement('input'), { type: 'file' });
  input.files = outside.createJsdomFileList(window.document, files);
  return input;
}

/** Older releases have no other way to read a Blob. */
async function read(window, blob, method) {
  const reader = new window.FileReader();
  reader[method](blob);
  await once(reader, 'load');
  return reader.result;
}

for (const [title, setUp] of Object.entries(setups)) {
  const dom = new JSDOM('', { runScripts: 'outside-only' });
  const { window } = dom;
  const shim = setUp(dom);
  const home = title === 'used beside a window' ? globalThis : window;
  const file = new window.File(['x'], 'n.bin', { type: 'a/b', lastModified: 5 });

  test.serial(`${title}: Blobs and Files are copied at once, jsdom's and Node's`, async (t) => {
    const [copy, blob, nodeFile] = shim([
      file,
      new window.Blob([Uint8Array.of(0, 255)]),
      new File(['z'], 'z'),
    ]);
    t.true(copy instanceof window.File && copy !== file);
    t.deepEqual(
      [copy.name, copy.type, copy.lastModified, await read(window, copy, 'readAsText')],
      ['n.bin', 'a/b', 5, 'x'],
    );
    t.true(blob instanceof window.Blob && !(blob instanceof window.File));
    t.deepEqual([...new Uint8Array(await read(window, blob, 'readAsArrayBuffer'))], [0, 255]);
    t.deepEqual([nodeFile.name, await nodeFile.text()], ['z', 'z']);
  });

  test.serial(`${title}: a FileList is a real one, and shares its files with the rest`, (t) => {
    const input = selectFiles(window, [file]);
    const copy = shim({ list: input.files, file });
    t.not(copy.list, input.files);
    t.is(copy.list.item(0), copy.file);
    input.files = copy.list;
    t.is(input.files.length, 1);
  });

  test.serial(`${title}: a stand-in for a FileList is copied`, (t) => {
    const list = Object.setPrototypeOf({ 0: file, length: 1 }, window.FileList.prototype);
    const copy = shim(list);
    t.true(copy instanceof window.FileList && copy[0] !== file);
    t.deepEqual(
      [...copy].map(({ name }) => name),
      ['n.bin'],
    );
  });

  test.serial(`${title}: copies pass instanceof, and transfers detach`, (t) => {
    const bytes = window.Uint8Array.of(1);
    const values = [
      {},
      [],
      new Map(),
      new Set(),
      new Date(),
      new window.DOMException('m'),
      bytes,
      bytes.buffer,
    ];
    const copies = shim(values, { transfer: [bytes.buffer] });
    values.forEach(({ constructor: { name } }, index) =>
      t.true(copies[index] instanceof home[name], name),
    );
    t.deepEqual([copies[6][0], bytes.length], [1, 0]);
  });

  // Which of these a window has depends on the release.
  if (window.DOMRect) {
    test.serial(`${title}: a DOMRect is copied`, (t) => {
      t.is(shim(new window.DOMRect(1, 2, 3, 4)).bottom, 6);
    });
  }
  if (window.QuotaExceededError) {
    test.serial(`${title}: a QuotaExceededError keeps its amounts`, (t) => {
      const copy = shim(new window.QuotaExceededError('m', { quota: 1, requested: 2 }));
      t.deepEqual([`${copy}`, copy.quota, copy.requested], ['QuotaExceededError: m', 1, 2]);
    });
  }

  test.serial(`${title}: nodes and other host objects are refused`, (t) => {
    const { document } = window;
    for (const value of [
      document.body,
      document.body.childNodes,
      window,
      new window.URL('https://example.com/'),
      new window.FormData(),
    ]) {
      const error = t.throws(() => shim({ value }), { any: true });
      t.true(error instanceof home.DOMException);
      t.is(error.name, 'DataCloneError');
      t.regex(error.message, /"value"/);
    }
  });
}

test.serial("clone shares jsdom's objects", (t) => {
  const { window } = new JSDOM();
  const { body } = window.document;
  for (const value of [
    window,
    body,
    body.childNodes,
    new window.Blob([]),
    new window.URL('https://example.com/'),
  ]) {
    t.true(outside.clone([value])[0] === value, `${value}`);
  }
});
