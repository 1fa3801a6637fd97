import { fileURLToPath } from 'node:url';
import test from 'ava';
import { build } from 'esbuild';
import { openBrowser } from '../support/browser.js';

let browser, page;

test.before(async () => {
  const { outputFiles } = await build({
    stdin: {
      contents: `
        export { clone, structuredClone as shim } from '../../../clone/index.ts';
        export { compareWithNative } from '../../clone/graphs.js';`,
      resolveDir: fileURLToPath(new URL('.', import.meta.url)),
    },
    bundle: true,
    globalName: 'subject',
    write: false,
  });
  browser = await openBrowser('chromium');
  ({ page } = browser);
  await page.addScriptTag({ content: outputFiles[0].text });
});

test.after.always(() => browser?.close());

/* global subject */

test.serial('the shim agrees with the native function on random graphs', async (t) => {
  const { cloned, refused } = await page.evaluate(() =>
    subject.compareWithNative(subject.shim, (...args) => structuredClone(...args), {
      seed: 11,
      numRuns: 2000,
    }),
  );
  t.true(cloned > 1000 && refused > 50, `${cloned} cloned, ${refused} refused`);
});

test.serial('the shim agrees with the native function on host objects, of any frame', async (t) => {
  const [actual, expected] = await page.evaluate(async () => {
    const frame = document.body.appendChild(document.createElement('iframe')).contentWindow;
    const values = [];
    for (const realm of [window, frame]) {
      const file = new realm.File(['x'], 'n.bin', { type: 'a/b', lastModified: 5 });
      const holder = new realm.DataTransfer();
      holder.items.add(file);
      values.push(
        file,
        holder.files,
        new realm.Blob(['y']),
        new realm.DOMException('m', 'AbortError'),
        new realm.QuotaExceededError('m', { quota: 1 }),
        new realm.ImageData(2, 1),
        new realm.DOMRect(1, 2, 3, 4),
        new realm.DOMMatrixReadOnly(),
        new realm.SharedArrayBuffer(2),
        await realm.createImageBitmap(new ImageData(3, 1)),
        await realm.crypto.subtle.generateKey({ name: 'AES-GCM', length: 128 }, false, ['encrypt']),
        new realm.WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)),
        realm,
        realm.document,
        realm.document.createElement('p'),
        realm.location,
        realm.navigator,
        realm.localStorage,
        new realm.URL('https://example.com/'),
        new realm.Event('x'),
        new realm.FormData(),
        new realm.MessageChannel().port1,
        new realm.Intl.Collator(),
      );
    }
    const observe = (cloner) => async (value) => {
      let copy;
      try {
        copy = cloner(value);
      } catch (error) {
        return error.name;
      }
      const keys = [
        'name',
        'message',
        'type',
        'lastModified',
        'width',
        'length',
        'quota',
        'byteLength',
      ];
      const isLocal = copy instanceof Object;
      return [
        `${copy}`,
        isLocal,
        copy === value,
        keys.map((key) => copy[key]),
        await (copy[0] ?? copy).text?.(),
      ];
    };
    return Promise.all(
      [subject.shim, structuredClone].map((cloner) => Promise.all(values.map(observe(cloner)))),
    );
  });
  t.deepEqual(actual, expected);
});

test.serial('ports, streams, bitmaps and buffers move together', async (t) => {
  const result = await page.evaluate(async () => {
    const { port1, port2 } = new MessageChannel();
    const stream = new Blob(['text']).stream();
    const bitmap = await createImageBitmap(new ImageData(3, 1));
    const bytes = Uint8Array.of(1, 2);
    const copy = subject.shim(
      { ports: new Map([[port1, 1]]), stream, bitmap, bytes },
      { transfer: [bytes.buffer, port1, stream, bitmap] },
    );
    const source = [stream.locked, bitmap.width, bytes.length];
    const [port] = copy.ports.keys();
    port2.postMessage('hello');
    const { data } = await new Promise((resolve) => (port.onmessage = resolve));
    return {
      copy: [data, await new Response(copy.stream).text(), copy.bitmap.width, [...copy.bytes]],
      source,
    };
  });
  t.deepEqual(result, { copy: ['hello', 'text', 3, [1, 2]], source: [true, 0, 0] });
});

test.serial('a refused transfer list detaches nothing', async (t) => {
  const results = await page.evaluate(async () => {
    const locked = new ReadableStream();
    locked.getReader();
    const closed = await createImageBitmap(new ImageData(1, 1));
    closed.close();
    const { port1: moved } = new MessageChannel();
    structuredClone(moved, { transfer: [moved] });
    const pinned = new WebAssembly.Memory({ initial: 1 }).buffer;
    return [locked, closed, moved, pinned, document.body].map((entry) => {
      const buffer = new ArrayBuffer(4);
      try {
        subject.shim(buffer, { transfer: [buffer, entry] });
      } catch (error) {
        return `${error.name} ${buffer.byteLength}`;
      }
    });
  });
  t.deepEqual(results, Array(5).fill('DataCloneError 4'));
});

test.serial('clone shares DOM nodes and copies URLs and errors', async (t) => {
  const result = await page.evaluate(() => {
    const source = {
      node: document.body,
      window,
      url: new URL('https://example.com/'),
      error: new DOMException('m', 'AbortError'),
    };
    const copy = subject.clone(source);
    return [
      Object.keys(source).filter((key) => copy[key] === source[key]),
      copy.url.href,
      copy.error.name,
    ];
  });
  t.deepEqual(result, [['node', 'window'], 'https://example.com/', 'AbortError']);
});
