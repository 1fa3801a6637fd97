import { once } from 'node:events';
import test from 'ava';
import * as canvas from 'canvas';
import * as napiCanvas from '@napi-rs/canvas';
import { clone, parse, stringify, structuredClone as shim } from '../../../dist/esm/index.js';
import { installPolyfills } from '../../../dist/esm/polyfills/index.js';
import { loadJsdom } from './jsdoms.js';

const { JSDOM } = loadJsdom();

function openWindow(options) {
  const { window } = new JSDOM('', { url: 'http://localhost/', runScripts: 'outside-only' });
  installPolyfills(window, { canvas, ...options });
  return window;
}

const pixelsOf = (context) => [...context.getImageData(0, 0, context.canvas.width, 1).data];

test.serial("a window is equipped, and Node's scope is not", (t) => {
  const window = openWindow();
  t.true(new window.QuotaExceededError() instanceof window.DOMException);
  t.true(window.structuredClone(new Map()) instanceof window.Map);
  t.is(globalThis.DOMMatrix, undefined);
  t.true(parse(stringify(new window.Blob(['a']))) instanceof Blob);
  t.throws(() => installPolyfills(new JSDOM()), { message: /dom\.window/ });
});

test.serial("jsdom's own classes stay, and a second call changes nothing", (t) => {
  const { window } = new JSDOM('', { url: 'http://localhost/' });
  // Older releases lack some of these.
  const classes = ['DOMRect', 'DOMMatrix', 'QuotaExceededError'].filter((name) => window[name]);
  const { text } = window.Blob.prototype;
  const own = () => [
    ...classes.map((name) => window[name]),
    text && window.Blob.prototype.text,
    window.Blob,
    window.FileList.prototype,
  ];
  const added = () => [
    ...[window.FileList, window.ImageBitmap, window.structuredClone, window.URL.createObjectURL],
    window.HTMLCanvasElement.prototype.getContext,
    window.XMLHttpRequest.prototype.open,
  ];
  const before = own();
  installPolyfills(window, { canvas });
  const first = added();
  installPolyfills(window, { canvas });
  const expected = [...before, ...first];
  for (const [index, value] of [...own(), ...added()].entries()) t.true(value === expected[index]);
});

test.serial('XMLHttpRequest reads an object URL until it is revoked', async (t) => {
  const { Blob, URL, XMLHttpRequest } = openWindow();
  const url = URL.createObjectURL(new Blob([Uint8Array.of(65, 200)], { type: 'a/b' }));
  const request = new XMLHttpRequest();
  request.open('GET', url, false);
  request.overrideMimeType('text/plain; charset=x-user-defined');
  request.send();
  t.deepEqual([request.status, request.responseText], [200, 'A\uf7c8']);
  t.is(request.getResponseHeader('Content-Type'), 'a/b');

  request.open('GET', url);
  t.is(request.readyState, 1);
  request.responseType = 'arraybuffer';
  request.send();
  await once(request, 'load');
  t.deepEqual([...new Uint8Array(request.response)], [65, 200]);

  URL.revokeObjectURL(url);
  request.open('GET', url);
  request.send();
  await once(request, 'loadend');
  t.is(request.status, 0);
});

test.serial('XMLHttpRequest reads an object URL as JSON, and other text as null', async (t) => {
  const { Blob, URL, XMLHttpRequest } = openWindow();
  for (const [text, expected] of [
    ['"é"', 'é'],
    ['{', null],
  ]) {
    const request = new XMLHttpRequest();
    request.open('GET', URL.createObjectURL(new Blob([text])));
    request.responseType = 'json';
    request.send();
    await once(request, 'load');
    t.is(request.response, expected);
  }
});

for (const isAsync of [false, true]) {
  test.serial(
    `the first request of a window reads an object URL, ${isAsync ? 'async' : 'sync'}`,
    async (t) => {
      const window = openWindow();
      const blob = new window.Blob(['é'], { type: 'a/b; names="c,#d"' });
      const request = new window.XMLHttpRequest();
      request.open('GET', window.URL.createObjectURL(blob), isAsync);
      const loaded = once(request, 'load');
      request.send();
      await loaded;
      t.deepEqual([request.status, request.responseText], [200, 'é']);
    },
  );
}

test.serial("a request reads Node's Blob asynchronously, and can be aborted", async (t) => {
  const { URL, XMLHttpRequest } = openWindow();
  const url = URL.createObjectURL(new Blob(['é']));
  const request = new XMLHttpRequest();
  const events = [];
  for (const type of ['load', 'abort', 'error']) request[`on${type}`] = () => events.push(type);
  request.open('GET', url);
  request.send();
  request.abort();
  request.open('GET', url);
  request.send();
  await once(request, 'loadend');
  t.deepEqual([events, request.responseText], [['abort', 'load'], 'é']);
  t.throws(() => request.open('GET', url, false), { any: true, message: /Node's Blob/ });
});

test.serial("a window's crypto makes keys, whatever its user agent", async (t) => {
  const { window } = new JSDOM();
  Object.defineProperty(window.navigator, 'userAgent', { value: 'Mozilla/5.0' });
  installPolyfills(window, { canvas: false });
  const key = await window.crypto.subtle.generateKey({ name: 'AES-GCM', length: 128 }, true, [
    'encrypt',
  ]);
  t.true(key instanceof window.CryptoKey);
});

test.serial('a window gets the classes of streams', async (t) => {
  const { ReadableStream, TextEncoderStream } = openWindow();
  const stream = ReadableStream.from(['é']).pipeThrough(new TextEncoderStream());
  t.is(await new Response(stream).text(), 'é');
});

test.serial("text is encoded into the window's own array, and decoded", (t) => {
  const window = openWindow();
  const bytes = new window.TextEncoder().encode('é');
  t.true(bytes instanceof window.Uint8Array);
  t.is(new window.TextDecoder().decode(bytes), 'é');
});

for (const [name, exported] of Object.entries({ canvas, '@napi-rs/canvas': napiCanvas })) {
  test.serial(
    `an image element, a Blob and a crop of a canvas element become bitmaps of ${name}`,
    async (t) => {
      const { window } = new JSDOM('<canvas width="2" height="1"></canvas>', {
        resources: 'usable',
      });
      installPolyfills(window, { canvas: exported });
      const element = window.document.querySelector('canvas');
      const context = Object.assign(element.getContext('2d'), { fillStyle: '#010203' });
      context.fillRect(0, 0, 1, 1);
      const image = Object.assign(new window.Image(), { src: element.toDataURL() });
      await once(image, 'load');
      const blob = await new Promise((resolve) => element.toBlob(resolve));
      for (const source of [element, image, blob, context.getImageData(0, 0, 3, 2)]) {
        const target = new window.OffscreenCanvas(2, 1).getContext('2d');
        target.drawImage(await window.createImageBitmap(source, -1, 0, 2, 1), 0, 0);
        t.deepEqual(pixelsOf(target), [0, 0, 0, 0, 1, 2, 3, 255], `${source}`);
      }
    },
  );

  test.serial(`pixels pass between a canvas element and ${name} without fading`, async (t) => {
    const window = openWindow({ canvas: exported });
    const data = Uint8ClampedArray.from({ length: 1024 }, (_, at) =>
      at % 4 === 3 ? at >> 2 : (at * 37) % 256,
    );
    const element = Object.assign(window.document.createElement('canvas'), {
      width: 256,
      height: 1,
    });
    const context = element.getContext('2d');
    context.putImageData(new window.ImageData(data, 256), 0, 0);
    const first = pixelsOf(context);
    for (let round = 0; round < 3; round++) {
      const bitmap = await window.createImageBitmap(element);
      context.clearRect(0, 0, 256, 1);
      context.drawImage(bitmap, 0, 0);
    }
    t.deepEqual(pixelsOf(context), first);
    t.deepEqual(first.slice(-4), [...data.slice(-4)]);
  });
}

test.serial('structuredClone copies and transfers polyfilled objects', async (t) => {
  const window = openWindow();
  const { structuredClone } = window;
  t.is(structuredClone(new window.QuotaExceededError('m', { quota: 3 })).quota, 3);
  const bitmap = await window.createImageBitmap(new window.ImageData(2, 3));
  const buffer = new ArrayBuffer(4);
  const moved = structuredClone({ bitmap, buffer }, { transfer: [bitmap, buffer] });
  t.true(moved.bitmap instanceof window.ImageBitmap);
  t.deepEqual(
    [moved.bitmap.height, moved.buffer.byteLength, bitmap.height, buffer.byteLength],
    [3, 4, 0, 0],
  );
  for (const refused of [bitmap, window.IDBKeyRange.only(1), new window.OffscreenCanvas(1, 1)]) {
    t.is(t.throws(() => structuredClone(refused), { any: true }).name, 'DataCloneError');
  }
});

for (const [name, exported] of Object.entries({ canvas, '@napi-rs/canvas': napiCanvas })) {
  test.serial(`clone and the exported shim copy a window's objects, on ${name}`, async (t) => {
    const window = openWindow({ canvas: exported });
    const image = new window.ImageData(Uint8ClampedArray.of(1, 2, 3, 255), 1);
    const source = {
      bitmap: await window.createImageBitmap(image),
      error: new window.QuotaExceededError('m', { quota: 3 }),
      files: new window.FileList([new window.File(['a'], 'a.txt')]),
      point: new window.DOMPointReadOnly(1),
      rect: new window.DOMRect(1),
      quad: new window.DOMQuad({ x: 1 }),
      matrix: new window.DOMMatrix([1, 2, 3, 4, 5, 6]),
    };
    for (const copy of [
      clone(source),
      clone(source, { preserveDescriptors: true }),
      shim(source),
    ]) {
      for (const [key, value] of Object.entries(source))
        t.true(copy[key] !== value && copy[key] instanceof value.constructor, key);
      const context = new window.OffscreenCanvas(1, 1).getContext('2d');
      context.drawImage(copy.bitmap, 0, 0);
      copy.bitmap.close();
      const input = Object.assign(window.document.createElement('input'), { type: 'file' });
      input.files = copy.files;
      t.deepEqual(
        [pixelsOf(context), source.bitmap.width, copy.error.quota, input.files[0].name],
        [[1, 2, 3, 255], 1, 3, 'a.txt'],
      );
    }
  });
}

// Last, since it changes this process's globals.
test.serial("exposeGlobals revives the window's own values from outside", async (t) => {
  const window = openWindow({ exposeGlobals: true });
  const request = new window.XMLHttpRequest();
  request.open('GET', URL.createObjectURL(new Blob(['a'])), false);
  request.send();
  t.deepEqual([request.responseText, await (await fetch(request.responseURL)).text()], ['a', 'a']);

  const form = new window.FormData();
  form.append('file', new window.File(['hello'], 'a.txt'));
  const bitmap = await window.createImageBitmap(new window.ImageData(2, 3));
  const values = [form, new window.FileList([form.get('file')]), new window.DOMRect(1), bitmap];
  const text = stringify(values);
  const revived = parse(text);
  for (const [index, { constructor }] of values.entries())
    t.true(revived[index] instanceof constructor);
  t.is(stringify(revived), text);
  t.is(await structuredClone(revived[1])[0].text(), 'hello');
});
