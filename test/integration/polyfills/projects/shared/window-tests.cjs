// The tests of both sample projects, whose only setup is typekeep/polyfills/auto.

const settled = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

exports.addWindowTests = ({ test, expect, indexedDB, typekeep }) => {
  const { parse, parseAsync, stringify, stringifyAsync, structuredClone: shim } = typekeep;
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
    const values = [image, new DOMMatrix().rotate(30), new DOMQuad({ x: 1 })];
    expect(trip(values)).toEqual(values);
    expect(structuredClone(values)).toEqual(values);
    expect(new DOMPoint(1)).not.toEqual(new DOMPoint(2));
  });

  test('a Blob has an object URL', () => {
    const url = URL.createObjectURL(new Blob(['a']));
    expect(url).toMatch(/^blob:/);
    URL.revokeObjectURL(url);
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
