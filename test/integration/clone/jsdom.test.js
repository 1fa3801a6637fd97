import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { runInContext, runInThisContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { JSDOM } from 'jsdom';

const script = buildSync({
  stdin: {
    contents: `
      export * from '../../../clone/index.ts';
      export * from '../../../clone/shim-factory.ts';`,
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

/** jsdom lets nobody but a user choose files, so this reaches behind the list. */
function selectFiles(window, files) {
  const input = Object.assign(window.document.createElement('input'), { type: 'file' });
  const [inner] = Object.getOwnPropertySymbols(input.files);
  for (const file of files) input.files[inner].push(file[inner]);
  return input;
}

for (const [title, setUp] of Object.entries(setups)) {
  const dom = new JSDOM('', { runScripts: 'outside-only' });
  const { window } = dom;
  const shim = setUp(dom);
  const home = title === 'used beside a window' ? globalThis : window;
  const file = new window.File(['x'], 'n.bin', { type: 'a/b', lastModified: 5 });

  test(`${title}: Blobs and Files are copied at once, jsdom's and Node's`, async () => {
    const [copy, blob, nodeFile] = shim([
      file,
      new window.Blob([Uint8Array.of(0, 255)]),
      new File(['z'], 'z'),
    ]);
    assert.ok(copy instanceof window.File && copy !== file);
    assert.deepEqual(
      [copy.name, copy.type, copy.lastModified, await copy.text()],
      ['n.bin', 'a/b', 5, 'x'],
    );
    assert.ok(blob instanceof window.Blob && !(blob instanceof window.File));
    assert.deepEqual([...new Uint8Array(await blob.arrayBuffer())], [0, 255]);
    assert.deepEqual([nodeFile.name, await nodeFile.text()], ['z', 'z']);
  });

  test(`${title}: a FileList is a real one, and shares its files with the rest`, () => {
    const input = selectFiles(window, [file]);
    const copy = shim({ list: input.files, file });
    assert.notEqual(copy.list, input.files);
    assert.equal(copy.list.item(0), copy.file);
    input.files = copy.list;
    assert.equal(input.files.length, 1);
  });

  test(`${title}: a stand-in for a FileList is copied`, () => {
    const list = Object.setPrototypeOf({ 0: file, length: 1 }, window.FileList.prototype);
    const copy = shim(list);
    assert.ok(copy instanceof window.FileList && copy[0] !== file);
    assert.deepEqual(
      [...copy].map(({ name }) => name),
      ['n.bin'],
    );
  });

  test(`${title}: copies pass instanceof, and transfers detach`, () => {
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
      assert.ok(copies[index] instanceof home[name], name),
    );
    assert.deepEqual([copies[6][0], bytes.length], [1, 0]);
    assert.equal(shim(new window.DOMRect(1, 2, 3, 4)).bottom, 6);
  });

  test(`${title}: nodes and other host objects are refused`, () => {
    const { document } = window;
    for (const value of [
      document.body,
      document.body.childNodes,
      window,
      new window.URL('https://example.com/'),
      new window.FormData(),
    ]) {
      assert.throws(
        () => shim({ value }),
        (error) =>
          error instanceof home.DOMException &&
          error.name === 'DataCloneError' &&
          error.message.includes('"value"'),
      );
    }
  });
}

test("clone shares jsdom's objects", () => {
  const { window } = new JSDOM();
  const { body } = window.document;
  for (const value of [
    window,
    body,
    body.childNodes,
    new window.Blob([]),
    new window.URL('https://example.com/'),
  ]) {
    assert.ok(outside.clone([value])[0] === value, `${value}`);
  }
});
