// The tests of both projects on happy-dom. Nothing here makes a request.

const ALL_BYTES = Array.from({ length: 256 }, (_, index) => index);

const bytesOf = async (blob) => [...new Uint8Array(await blob.arrayBuffer())];

function makeFile() {
  const file = new File([Uint8Array.from(ALL_BYTES)], 'all.bin', { type: 'a/b' });
  // Its constructor would take this time for none.
  return Object.assign(file, { lastModified: 0 });
}

function makeFileList() {
  const { files } = Object.assign(document.createElement('input'), { type: 'file' });
  files.push(makeFile());
  return files;
}

function makeImageData() {
  const image = new ImageData(1, 2);
  image.data.set([1, 2, 3, 4, 5, 6, 7, 8]);
  return image;
}

function makeFormData() {
  const form = new FormData();
  form.append('note', 'é');
  form.append('scan', makeFile());
  return form;
}

const showFile = async (file) => [
  file instanceof File,
  file.name,
  file.type,
  file.lastModified,
  await bytesOf(file),
];
const showShape = (shape) => ({ ...shape.toJSON() });

/** For each class: a value, and what must be the same in its copy. */
const SAMPLES = [
  ['Blob', () => new Blob(['é'], { type: 'a/b' }), async (blob) => [blob.type, await blob.text()]],
  ['File', makeFile, showFile],
  ['FileList', makeFileList, async (list) => [list.length, await showFile(list.item(0))]],
  ['DOMException', () => new DOMException('m', 'AbortError'), (error) => `${error}`],
  ['ImageData', makeImageData, ({ width, height, data }) => [width, height, [...data]]],
  ['DOMRect', () => new DOMRect(1, 2, 3, 4), showShape],
  ['DOMRectReadOnly', () => new DOMRectReadOnly(1, 2, 3, 4), showShape],
  ['DOMPoint', () => new DOMPoint(1, 2, 3, 4), showShape],
  ['DOMPointReadOnly', () => new DOMPointReadOnly(1, 2, 3, 4), showShape],
  ['DOMMatrix', () => new DOMMatrix([1, 2, 3, 4, 5, 6]), showShape],
  ['DOMMatrixReadOnly', () => new DOMMatrixReadOnly(ALL_BYTES.slice(1, 17)), showShape],
  ['FormData', makeFormData, async (form) => [form.get('note'), await showFile(form.get('scan'))]],
  [
    'Headers',
    () =>
      new Headers([
        ['set-cookie', 'a=1'],
        ['set-cookie', 'b=2'],
        ['x', 'y'],
      ]),
    (headers) => [[...headers.getSetCookie()], headers.get('x')],
  ],
];

/** The standard refuses these, whoever implements them. */
const UNCLONEABLE = ['FormData', 'Headers'];

const settled = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function throughStore(indexedDB, value) {
  const opening = indexedDB.open('files');
  opening.onupgradeneeded = () => opening.result.createObjectStore('files');
  const database = await settled(opening);
  const store = () => database.transaction('files', 'readwrite').objectStore('files');
  await settled(store().put(value, 'key'));
  return settled(store().get('key'));
}

/** Node's own ports, which know nothing of happy-dom. */
function throughPort(message) {
  const { MessageChannel, receiveMessageOnPort } = process.getBuiltinModule('worker_threads');
  const { port1, port2 } = new MessageChannel();
  port1.postMessage(message);
  const received = receiveMessageOnPort(port2).message;
  port1.close();
  return received;
}

/** @param timers The runner's `jest` or `vi`. */
exports.addHappyDomTests = ({ test, expect, timers, indexedDB, typekeep, wrapIndexedDB }) => {
  const { clone, createCodec, parse, stringify, stringifyAsync, Typeson } = typekeep;
  const channel = new Typeson().register(typekeep.postmessage);
  const strict = createCodec(typekeep.standard, { onUnregistered: 'throw' });

  const keepers = {
    stringify: (value) => parse(stringify(value)),
    stringifyAsync: async (value) => parse(await stringifyAsync(value)),
    'a strict codec': (value) => strict.parse(strict.stringify(value)),
    'a stream': (value) => typekeep.fromStream(typekeep.toStream(value)),
    postmessage: (value) => channel.revive(throughPort(channel.encapsulate(value))),
    wrapIndexedDB: (value) => throughStore(wrapIndexedDB(indexedDB), value),
    clone,
  };
  const cloners = {
    'the shim': typekeep.structuredClone,
    'the global structuredClone': (value) => structuredClone(value),
    'fake-indexeddb': (value) => throughStore(indexedDB, value),
  };

  for (const [way, copy] of Object.entries({ ...keepers, ...cloners })) {
    for (const [name, make, show] of SAMPLES) {
      if (way in cloners && UNCLONEABLE.includes(name)) continue;
      test(`${way} keeps ${name}`, async () => {
        const value = make();
        const { first, again } = await copy({ first: value, again: value });
        expect(first.constructor === globalThis[name]).toBe(true);
        expect(again === first).toBe(true);
        expect(await show(first)).toEqual(await show(make()));
        if (way !== 'clone') expect(first === value).toBe(false);
      });
    }
  }

  const refused = {
    'an element': () => document.createElement('p'),
    'a form': () => document.createElement('form'),
    'a text node': () => document.createTextNode('a'),
    'the document': () => document,
    'an empty NodeList': () => document.createElement('p').childNodes,
    'an event': () => new CustomEvent('a'),
    'a Response': () => new Response('a'),
  };
  const failureOf = async (copy, value) => {
    try {
      await copy({ value });
    } catch (error) {
      return error.name === 'DataCloneError' ? error.name : error.code;
    }
  };

  for (const [name, make] of Object.entries(refused)) {
    test(`${name} is refused`, async () => {
      for (const copy of Object.values(cloners)) {
        expect(await failureOf(copy, make())).toBe('DataCloneError');
      }
      for (const way of Object.keys(keepers).filter((one) => one !== 'clone')) {
        expect([way, await failureOf(keepers[way], make())]).toEqual([way, 'UNSUPPORTED_VALUE']);
      }
    });
  }

  test('structuredClone refuses Headers and FormData, as browsers do', async () => {
    for (const name of UNCLONEABLE) {
      expect(await failureOf(structuredClone, new globalThis[name]())).toBe('DataCloneError');
    }
  });

  test('clone shares a node, and copies what can change', () => {
    const source = { node: document.body, rect: new DOMRect(1), headers: new Headers({ a: '1' }) };
    const copy = clone(source);
    copy.rect.x = 2;
    copy.headers.append('a', '2');
    expect([copy.node === source.node, source.rect.x, source.headers.get('a')]).toEqual([
      true,
      1,
      '1',
    ]);
  });

  test('what happy-dom makes itself comes back as the global class', async () => {
    const made = {
      DOMRect: document.body.getBoundingClientRect(),
      DOMMatrix: new DOMMatrix().translate(1, 2),
      DOMPoint: new DOMMatrix().transformPoint({ x: 1 }),
      Blob: await new Response('a').blob(),
    };
    for (const copy of [keepers.stringify, keepers.postmessage, structuredClone]) {
      for (const [name, value] of Object.entries(copy(made))) {
        expect([name, value instanceof globalThis[name]]).toEqual([name, true]);
      }
    }
  });

  test("Node's Blob asks for stringifyAsync, and no request is opened", async () => {
    const { Blob } = process.getBuiltinModule('buffer');
    const open = timers.spyOn(XMLHttpRequest.prototype, 'open').mockImplementation(() => {});
    expect(await failureOf(stringify, new Blob(['a']))).toBe('ASYNC_REQUIRED');
    expect(open).not.toHaveBeenCalled();
    open.mockRestore();
  });

  test('fake timers do not change what is written', () => {
    const make = () => [new Date(5), new Intl.DateTimeFormat('es', { month: 'long' })];
    const before = make();
    const expected = stringify(before);
    timers.useFakeTimers();
    try {
      for (const value of [before, make(), parse(expected)]) {
        expect(stringify(value)).toBe(expected);
        expect(strict.stringify(value)).toBe(expected);
      }
    } finally {
      timers.useRealTimers();
    }
  });
};
