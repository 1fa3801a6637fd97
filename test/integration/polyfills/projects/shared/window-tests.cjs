// The tests of both sample projects, whose only setup is typekeep/polyfills/auto.

const settled = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

exports.addWindowTests = ({ test, expect, indexedDB, typekeep }) => {
  const { clone, parse, parseAsync, stringify, stringifyAsync, structuredClone: shim } = typekeep;
  const trip = (value) => parse(stringify(value));

  test('fake-indexeddb stores a File, a Map and a Date', async () => {
    const opening = indexedDB.open('notes');
    opening.onupgradeneeded = () => opening.result.createObjectStore('notes');
    const database = await settled(opening);
    const store = () => database.transaction('notes', 'readwrite').objectStore('notes');
    const file = new File(['hello'], 'a.txt', { type: 'text/plain', lastModified: 5 });
    await settled(store().put({ file, map: new Map([[1, 2]]), date: new Date(7) }, 'key'));
    const read = await settled(store().get('key'));
    expect([read.file instanceof File, read.file === file]).toEqual([true, false]);
    expect([read.file.name, read.file.type, read.file.lastModified]).toEqual([
      'a.txt',
      'text/plain',
      5,
    ]);
    expect(await read.file.text()).toBe('hello');
    expect([read.map instanceof Map, read.map.get(1)]).toEqual([true, 2]);
    expect([read.date instanceof Date, +read.date]).toEqual([true, 7]);
  });

  test("copies are the test's own objects", () => {
    expect(shim(new Set()) instanceof Set).toBe(true);
    expect(structuredClone(new Set()) instanceof Set).toBe(true);
    const bytes = Uint8Array.of(1, 2);
    const copy = structuredClone(bytes, { transfer: [bytes.buffer] });
    expect([copy instanceof Uint8Array, copy[1], bytes.length]).toEqual([true, 2, 0]);
  });

  test('a FileList of all bytes is written at once, and fits an input', async () => {
    const bytes = Uint8Array.from({ length: 256 }, (_, index) => index);
    const input = Object.assign(document.createElement('input'), { type: 'file' });
    input.files = trip(new FileList([new File([bytes], 'all.bin')]));
    expect(input.files instanceof FileList).toBe(true);
    expect([...new Uint8Array(await input.files[0].arrayBuffer())]).toEqual([...bytes]);
  });

  test('toEqual tells polyfilled values apart', () => {
    const image = new ImageData(Uint8ClampedArray.of(1, 2, 3, 4), 1, 1, {
      colorSpace: 'display-p3',
    });
    // From jsdom 31 on, geometry is jsdom's own, and `toEqual` cannot see into it.
    const hasOwnGeometry = /jsdom\/(\d+)/.exec(navigator.userAgent)[1] >= 31;
    const geometry = hasOwnGeometry ? [] : [new DOMMatrix().rotate(30), new DOMQuad({ x: 1 })];
    const values = [image, ...geometry];
    expect(trip(values)).toEqual(values);
    expect(structuredClone(values)).toEqual(values);
    expect(new ImageData(1, 2)).not.toEqual(new ImageData(2, 1));
    if (!hasOwnGeometry) expect(new DOMPoint(1)).not.toEqual(new DOMPoint(2));
  });

  test('the first object URL can be read', () => {
    const request = new XMLHttpRequest();
    request.open('GET', URL.createObjectURL(new Blob(['a'])), false);
    request.send();
    expect([request.responseText, request.responseURL.slice(0, 5)]).toEqual(['a', 'blob:']);
    URL.revokeObjectURL(request.responseURL);
  });

  test("the window's object URLs can be read asynchronously", async () => {
    const url = window.URL.createObjectURL(new File(['é'], 'a.txt'));
    const request = new XMLHttpRequest();
    request.open('GET', url);
    await new Promise((resolve) => Object.assign(request, { onloadend: resolve }).send());
    expect(request.responseText).toBe('é');
    // Vitest keeps Node's `fetch`. Jest has none.
    if (globalThis.fetch) expect(await (await fetch(url)).text()).toBe('é');
  });

  test('geometry and a QuotaExceededError are copied and revived whole', () => {
    const error = new QuotaExceededError('full', { quota: 1, requested: 2 });
    const shapes = [
      new DOMPointReadOnly(1, 2, 3, 4),
      new DOMRect(1, 2, 3, 4),
      new DOMQuad({ x: 1 }),
      new DOMMatrix([1, 2, 3, 4, 5, 6]),
      new DOMMatrix().rotate(10, 20, 30),
    ];
    for (const copy of [trip, clone, shim, structuredClone]) {
      for (const source of [error, ...shapes]) {
        expect(copy(source) === source).toBe(false);
        expect(copy(source).constructor === source.constructor).toBe(true);
      }
      expect(JSON.stringify(copy(shapes))).toBe(JSON.stringify(shapes));
      const { message, quota, requested } = copy(error);
      expect([message, quota, requested]).toEqual(['full', 1, 2]);
    }
  });

  test('a form sends the files of a FileList', async () => {
    const form = document.createElement('form');
    form.innerHTML = '<input type="file" name="upload">';
    form.firstChild.files = structuredClone(new FileList([new File(['a'], 'a.txt')]));
    expect(await new FormData(form).get('upload').text()).toBe('a');
  });

  test('a CryptoKey comes back', async () => {
    const key = await crypto.subtle.generateKey({ name: 'AES-GCM', length: 128 }, true, [
      'encrypt',
    ]);
    const revived = await parseAsync(await stringifyAsync(key));
    expect(revived instanceof key.constructor).toBe(true);
    expect(await stringifyAsync(revived)).toBe(await stringifyAsync(key));
  });

  test('bitmaps work with a canvas package, and are absent without', async () => {
    if (!process.env.CANVAS) return expect(typeof createImageBitmap).toBe('undefined');
    const bitmap = trip(
      await createImageBitmap(new ImageData(Uint8ClampedArray.of(1, 2, 3, 255), 1)),
    );
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    context.drawImage(structuredClone(bitmap), 0, 0);
    expect(bitmap instanceof ImageBitmap).toBe(true);
    expect([...context.getImageData(0, 0, 1, 1).data]).toEqual([1, 2, 3, 255]);
  });
};
