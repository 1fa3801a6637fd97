// Calls that give the same results on a browser's classes and on the polyfills. Each suite uses the
// globals of wherever it runs, and gives its results by the text of the call. Overloads get no
// explicit `undefined`, which Chromium, against Web IDL, does not take for a missing argument.

const ATTRIBUTES = {
  ImageData: 'width height colorSpace pixelFormat data',
  IDBKeyRange: 'lower upper lowerOpen upperOpen',
  QuotaExceededError: 'name message quota requested',
  WebTransportError: 'name message source streamErrorCode',
  GPUPipelineError: 'name message reason',
  EncodedAudioChunk: 'type timestamp duration byteLength',
  EncodedVideoChunk: 'type timestamp duration byteLength',
  AudioData: 'format sampleRate numberOfFrames numberOfChannels duration timestamp',
  VideoFrame:
    'format codedWidth codedHeight codedRect visibleRect displayWidth displayHeight timestamp duration rotation flip',
  ImageBitmap: 'width height',
};

/** Turns a result into JSON, with its class. Zero loses its sign. */
function describe(value) {
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : `${value}`;
  if (typeof value !== 'object' || value === null) return value ?? `${value}`;
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (tag === 'Date') return { tag, time: +value };
  if (tag === 'ArrayBuffer') return { tag, items: [...new Uint8Array(value)] };
  if (Symbol.iterator in value) return { tag, items: Array.from(value, describe) };
  const entries =
    ATTRIBUTES[tag]?.split(' ').map((key) => [key, value[key]]) ??
    Object.entries(value.toJSON?.() ?? value);
  return { tag, fields: entries.map(([key, field]) => [key, describe(field)]) };
}

async function runAll(calls) {
  const results = {};
  for (const [name, call] of calls) {
    try {
      results[name] = describe(await call());
    } catch (error) {
      results[name] = `throws ${error.name}`;
    }
  }
  return results;
}

const named = (...calls) => calls.map((call) => [`${call}`, call]);

/** Calls a function with each list of arguments. */
const each = (name, lists, call) =>
  lists.map((args) => [`${name} ${JSON.stringify(args.map(describe))}`, () => call(...args)]);

const count = (length) => Uint8Array.from({ length }, (_, index) => index + 1);

const GEOMETRY = ['Point', 'Rect', 'Matrix'].flatMap((name) => [
  `DOM${name}`,
  `DOM${name}ReadOnly`,
]);

export function shapes() {
  const membersOf = (object) =>
    Object.entries(Object.getOwnPropertyDescriptors(object))
      .filter(([key]) => !['length', 'name', 'prototype', 'arguments', 'caller'].includes(key))
      .map(([key, { get, set }]) => `${key}${get ? ' get' : ''}${set ? ' set' : ''}`)
      .sort();
  return runAll(
    each(
      'shape',
      [...GEOMETRY, 'DOMQuad', 'ImageData'].map((name) => [name]),
      (name) => {
        const { prototype } = globalThis[name];
        return [
          globalThis[name].name,
          membersOf(globalThis[name]),
          membersOf(prototype),
          Object.keys(prototype).sort(),
          Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag),
          Object.getPrototypeOf(prototype).constructor.name,
        ];
      },
    ),
  );
}

export function pointsAndRectangles() {
  const numbers = [
    [],
    [1],
    [1, 2, 3, 4],
    [5, 6, -7, -8],
    ['1', null, undefined, true],
    [NaN, Infinity, -Infinity, {}],
  ];
  const inits = [[], [null], [5], [{ x: 1, w: 3, height: -2 }], [{ y: '2', z: null, width: 4 }]];
  return runAll([
    ...['DOMPoint', 'DOMPointReadOnly', 'DOMRect', 'DOMRectReadOnly'].flatMap((name) => [
      ...each(name, numbers, (...args) => new globalThis[name](...args)),
      ...each(`${name}.from`, inits, (...args) =>
        (globalThis[name].fromPoint ?? globalThis[name].fromRect)(...args),
      ),
      [`${name} set`, () => Object.assign(new globalThis[name](), { x: '7', y: null })],
    ]),
    ...each('DOMQuad.fromRect', inits, (...args) => DOMQuad.fromRect(...args)),
    ...named(
      () => new DOMPoint(1n),
      () => Object.is(new DOMPoint(-0).x, -0),
      () => new DOMPoint(1, 2, 3, 4).matrixTransform({ a: 2, f: 3, m34: 5 }),
      () => new DOMQuad(),
      () => new DOMQuad({ x: 5, z: 1 }, { y: -3 }, new DOMPoint(-1, 9)).getBounds(),
      () => new DOMQuad({ x: NaN }).getBounds(),
      () => DOMQuad.fromQuad({ p2: { x: 1 }, p4: { w: 2 } }),
      () => JSON.stringify(new DOMQuad({ x: 1 })),
      (point = new DOMPoint(), quad = new DOMQuad(point)) => [
        quad.p1 === point,
        quad.p1 === quad.p1,
      ],
    ),
  ]);
}

export function matrices() {
  const starts = {
    identity: undefined,
    flat: [2, 0.5, -1, 3, 10, 20],
    singular: [1, 2, 2, 4, 0, 0],
    deep: [2, 1, 0, 0.5, -1, 3, 2, 0, 4, 0, 1, 0.25, 5, 6, 7, 1],
  };
  const angles = [[], [0], [30], [90], [-180]];
  const vectors = [
    [],
    [2],
    [2, 3],
    [2, 3, 4],
    [1, 1, 1, 5, 6],
    [2, 3, 1, 5, 6, 7],
    [0, 0, 2, 45],
    [1, 2, 3, 100],
  ];
  const inits = [
    [],
    [{ a: 2, e: 3 }],
    [{ m13: 1 }],
    [{ is2D: false }],
    [{ a: 1, m11: 2 }],
    [{ a: 2, m11: 2 }],
    [{ is2D: true, m33: 2 }],
    [{ is2D: true, m13: -0 }],
  ];
  const methods = {
    ...Object.fromEntries(
      ['translate', 'scale', 'scale3d', 'rotateAxisAngle'].map((name) => [name, vectors]),
    ),
    rotate: [...angles, [10, 20], [0, 0, 30], [10, 20, 30]],
    rotateFromVector: [[], [1, 1], [-2, 0], [0, -3]],
    skewX: angles.slice(0, 3),
    skewY: angles.slice(0, 3),
    multiply: inits,
  };
  const others = {
    ...Object.fromEntries(
      [
        'flipX',
        'flipY',
        'inverse',
        'invertSelf',
        'toFloat32Array',
        'toFloat64Array',
        'toString',
      ].map((name) => [name, [[]]]),
    ),
    scaleNonUniform: vectors.slice(0, 3),
    preMultiplySelf: inits,
    transformPoint: [[], [{ x: 1, y: 2, z: 3, w: 4 }]],
    setMatrixValue: [[''], ['scale(2)'], ['nonsense']],
  };
  // `perspective(none)` is left out because it crashes Chromium's page.
  const texts = [
    '',
    ' ',
    'none',
    ' NONE ',
    'none none',
    'matrix(1,2,3,4,5,6)',
    'matrix(1,2,3)',
    'matrix(1 2 3 4 5 6)',
    `matrix3d(${count(16)})`,
    'translate(1px)',
    'translate(1in, -2.5cm)',
    'translate(0)',
    'translate(1)',
    'translate(1em)',
    'translate(5%)',
    'translateX(3pt)translateY(1pc)',
    'translateZ(0)',
    'translate3d(1mm,4Q,1e1px)',
    'scale(2)',
    'scale(50%, .5)',
    'scaleX(2) scaleY(3)',
    'scaleZ(1)',
    'scale3d(1,2,3)',
    'scale()',
    'scale(1,)',
    'scale(2), scale(2)',
    'scale (2)',
    'rotate(0)',
    'rotate(30)',
    'ROTATE(0.25TURN)',
    'rotate(1rad)',
    'rotateX(50grad)',
    'rotateY(10deg)',
    'rotateZ(10deg)',
    'rotate3d(1,2,3,40deg)',
    'rotate3d(0,0,0,40deg)',
    'skew(10deg)',
    'skew(10deg, 20deg)',
    'skewX(5deg) skewY(6deg)',
    'perspective(100px)',
    'perspective(0)',
    'perspective(-1px)',
    '/* a */ scale(2) /* b */ translate(1px, 2px)',
    'constructor(1)',
  ];
  const calls = [];
  for (const [start, cells] of Object.entries(starts)) {
    const selves = Object.entries(methods).map(([name, lists]) => [`${name}Self`, lists]);
    for (const [name, lists] of [...Object.entries({ ...methods, ...others }), ...selves]) {
      const call = (...args) => {
        const matrix = new DOMMatrix(cells);
        const result = matrix[name](...args);
        return [result, result === matrix, matrix];
      };
      calls.push(...each(`${start}.${name}`, lists, call));
    }
  }
  const changes = [
    { a: '3' },
    { m42: 4 },
    { m13: -0 },
    { m33: 1 },
    { m34: 2 },
    { m44: NaN },
    { is2D: false },
  ];
  for (const name of ['DOMMatrix', 'DOMMatrixReadOnly']) {
    const Matrix = globalThis[name];
    const arrays = [
      [Float32Array.from(count(6))],
      [Float64Array.from(count(16))],
      [new Float32Array(5)],
      [[...count(6)]],
    ];
    calls.push(
      ...each(
        name,
        [...texts, [], count(6), count(7), null, 5, new Set(count(6))].map((init) => [init]),
        (init) => new Matrix(init),
      ),
      ...each(`${name}.fromMatrix`, inits, Matrix.fromMatrix),
      ...each(`${name}.fromFloat32Array`, arrays, Matrix.fromFloat32Array),
      ...each(`${name}.fromFloat64Array`, arrays, Matrix.fromFloat64Array),
      ...each(
        `${name} set`,
        changes.map((change) => [change]),
        (change) => Object.assign(new Matrix(), change),
      ),
      [`${name} of a matrix`, () => new Matrix(new Matrix(count(6)))],
      [`${name} without a CSS form`, () => `${new Matrix([NaN, 0, 0, 1, 0, 0])}`],
      [`${name} quarter turn`, () => `${new Matrix().rotate(90)}`],
    );
  }
  return runAll(calls);
}

export function imageData() {
  const pixels = (length) => Uint8ClampedArray.from(count(length));
  const lists = [
    [],
    [1],
    [2, 1],
    ['2', 1.9],
    [0, 1],
    [1, 0],
    [-1, 1],
    [2 ** 16, 2 ** 16],
    [1, 1, null],
    [1, 1, 5],
    [1, 1, { colorSpace: 'display-p3' }],
    [1, 1, { colorSpace: 'cmyk' }],
    [1, 1, { pixelFormat: 'rgb' }],
    [pixels(8)],
    [pixels(8), 1],
    [pixels(8), 2, 1],
    [pixels(8), 2, 2],
    [pixels(8), 3],
    [pixels(8), 0],
    [pixels(8), 1, 0],
    [pixels(7), 1],
    [pixels(0), 1],
    [pixels(8), 1, 2, { colorSpace: 'display-p3' }],
    [pixels(4), 1, 1, { pixelFormat: 'rgba-float16' }],
    [count(4), 1],
    [count(4), 1, 1, {}],
  ];
  return runAll([
    ...each('ImageData', lists, (...args) => new ImageData(...args)),
    ...named(
      (data = pixels(4)) => new ImageData(data, 1).data === data,
      () => Object.assign(new ImageData(1, 1), { width: 2 }),
    ),
  ]);
}

export function float16ImageData() {
  const settings = { pixelFormat: 'rgba-float16', colorSpace: 'display-p3' };
  return runAll(
    named(
      () => new ImageData(2, 1, settings),
      () => new ImageData(Float16Array.of(0.5, -1, 2, 1), 1, 1, settings),
      () => new ImageData(new Float16Array(4), 1),
      () => new ImageData(new Float16Array(6), 1, 1, settings),
    ),
  );
}

export function keyRanges() {
  const keys = [
    -Infinity,
    1,
    new Date(0),
    new Date(5),
    '',
    'a',
    count(1),
    count(2),
    [],
    [1],
    [1, 'a'],
    [[0]],
    NaN,
    null,
    {},
    [,],
  ];
  const pairs = keys.flatMap((first) => keys.map((second) => [first, second]));
  return runAll([
    ...each('bound', pairs, IDBKeyRange.bound),
    ...each('open', pairs, (lower, upper) => IDBKeyRange.bound(lower, upper, true)),
    ...each('lowerBound', pairs, (bound, key) => IDBKeyRange.lowerBound(bound, true).includes(key)),
    ...each('upperBound', pairs, (bound, key) => IDBKeyRange.upperBound(bound).includes(key)),
    ...named(() => [IDBKeyRange.only('a'), IDBKeyRange.lowerBound(1), IDBKeyRange.upperBound(1)]),
  ]);
}

export function errors() {
  const quotas = [
    [],
    ['m', { quota: 1, requested: 2 }],
    ['m', { quota: -1 }],
    ['m', { quota: 2, requested: 1 }],
    ['m', { requested: NaN }],
  ];
  return runAll([
    ...each('quota', quotas, (...args) => new QuotaExceededError(...args)),
    ...each(
      'pipeline',
      [['m', { reason: 'internal' }], ['m', { reason: 'other' }], ['m']],
      (...args) => new GPUPipelineError(...args),
    ),
    ...named(
      () => new WebTransportError({ message: 'm', streamErrorCode: 7 }),
      () => [new QuotaExceededError() instanceof DOMException, new QuotaExceededError().code],
    ),
  ]);
}

export function blobSlices(Class = Blob) {
  const places = [
    undefined,
    null,
    NaN,
    0.5,
    0.6,
    1.5,
    2.5,
    -0.5,
    -0.6,
    -1.5,
    -2.5,
    '2.7',
    2 ** 32 + 1,
    1e30,
    Infinity,
    -Infinity,
  ];
  const ranges = places.flatMap((start) => places.map((end) => [start, end]));
  return runAll([
    ...each('slice', ranges, (...range) => new Class(['abcdef']).slice(...range).text()),
    ...each('nested', ranges, (...range) =>
      new Class([new Blob(['abcdef'])]).slice(...range).text(),
    ),
    ['BigInt', () => new Class(['a']).slice(1n)],
  ]);
}

export function codecs() {
  const copy = async (source, options) => {
    const bytes = new Uint8Array(source.byteLength ?? source.allocationSize(options));
    const layout = await source.copyTo(bytes, options);
    return [options?.format === 'f32-planar' ? new Float32Array(bytes.buffer) : bytes, layout];
  };
  const closed = (source) => (source.close(), source);
  const audio = (init) =>
    new AudioData({
      format: 'u8',
      sampleRate: 8000,
      numberOfFrames: 3,
      numberOfChannels: 2,
      timestamp: -5,
      data: count(24),
      ...init,
    });
  const frame = (init) =>
    new VideoFrame(count(200), {
      format: 'I420',
      codedWidth: 4,
      codedHeight: 4,
      timestamp: 1,
      ...init,
    });
  const chunks = [
    {},
    { duration: 4 },
    { type: 'other' },
    { timestamp: undefined },
    { data: count(9).subarray(7) },
  ];
  const audioCopies = ['u8', 's16-planar', 's32', 'f32', 'f32-planar'].flatMap((format) =>
    [
      {},
      { planeIndex: 1 },
      { frameOffset: 1, frameCount: 1 },
      { frameOffset: 3 },
      { frameCount: 4 },
      { planeIndex: 1, format: 'f32-planar' },
    ].map((options) => [format, { planeIndex: 0, ...options }]),
  );
  const frameCopies = [
    'I420',
    'I420A',
    'I422',
    'I444',
    'I420P10',
    'NV12',
    'RGBA',
    'BGRX',
    'other',
  ].flatMap((format) =>
    [
      {},
      { rect: { x: 2, y: 2, width: 2, height: 2 } },
      { rect: { x: 1, y: 1, width: 2, height: 2 } },
      { rect: { width: 6, height: 2 } },
    ].map((options) => [format, options]),
  );
  const views = [
    {},
    { duration: 9, timestamp: 3 },
    { rotation: 90 },
    { rotation: -180, flip: true },
    { displayWidth: 8, displayHeight: 2 },
    { displayWidth: 8 },
    { visibleRect: { x: 2, y: 0, width: 2, height: 4 } },
  ];
  return runAll([
    ...[EncodedAudioChunk, EncodedVideoChunk].flatMap((Chunk) =>
      each(
        Chunk.name,
        chunks.map((init) => [init]),
        async (init) => {
          const chunk = new Chunk({ type: 'key', timestamp: 2, data: count(3), ...init });
          return [chunk, await copy(chunk)];
        },
      ),
    ),
    ...each(
      'audio',
      [[{}], [{ format: 'other' }], [{ numberOfFrames: 99 }], [{ numberOfChannels: 0 }]],
      audio,
    ),
    ...each('audio copy', audioCopies, (format, options) => copy(audio({ format }), options)),
    ...each('frame copy', frameCopies, (format, options) => copy(frame({ format }), options)),
    ...each(
      'view',
      views.map((init) => [init]),
      (init) => new VideoFrame(frame(), init),
    ),
    ...named(
      () => audio().clone(),
      () => closed(audio()),
      () => closed(audio()).clone(),
      () => frame({ duration: 2 }).clone(),
      () => closed(frame()).allocationSize(),
      () => frame({ codedWidth: 40 }),
      () => [frame().colorSpace.toJSON().matrix, frame({ format: 'RGBA' }).colorSpace.fullRange],
      () => copy(frame({ format: 'RGBA', layout: [{ offset: 3, stride: 20 }] })),
      () => copy(frame({ format: 'RGBA' }), { layout: [{ offset: 2, stride: 18 }] }),
    ),
  ]);
}

export function bitmaps() {
  const picture = (settings) =>
    new ImageData(
      Uint8ClampedArray.from({ length: 24 }, (_, at) => (at % 4 === 3 ? 255 : at * 10)),
      3,
      2,
      settings,
    );
  const blank = (width = 3, height = 2) => new OffscreenCanvas(width, height).getContext('2d');
  const painted = (image = picture()) => {
    const context = blank();
    context.putImageData(image, 0, 0);
    return context;
  };
  const read = (source) => {
    const context = blank(source.width, source.height);
    context.drawImage(source, 0, 0);
    return context.getImageData(0, 0, source.width, source.height);
  };
  const closed = async () => {
    const bitmap = await createImageBitmap(picture());
    bitmap.close();
    return bitmap;
  };
  const lists = [
    [],
    [1, 0, 2, 1],
    [2, 2, -1, -2],
    [-1, -1, 3, 3],
    [0, 0, 0, 1],
    [1, 1],
    [{ imageOrientation: 'flipY' }],
    [{ resizeWidth: 6, resizeQuality: 'pixelated' }],
    [{ resizeHeight: 0 }],
    [1, 0, 1, 2, { resizeWidth: 2, resizeHeight: 2, resizeQuality: 'pixelated' }],
  ];
  const areas = [
    [1, 1, 1, 1],
    [-1, -1, 3, 3],
    [3, 2, -2, -1],
    [9, 9, 1, 1],
    [0, 0, 0, 1],
  ];
  return runAll([
    ...each('from pixels', lists, async (...args) =>
      read(await createImageBitmap(picture(), ...args)),
    ),
    ...each('from a canvas', lists, async (...args) =>
      read(await createImageBitmap(painted().canvas, ...args)),
    ),
    ...each('getImageData', areas, (...area) => painted().getImageData(...area)),
    ...named(
      async () => read(await createImageBitmap(await createImageBitmap(picture()))),
      async () => read(await createImageBitmap(await painted().canvas.convertToBlob())),
      async () => (await painted().canvas.convertToBlob({ type: 'image/jpeg' })).type,
      async () => (await painted().canvas.convertToBlob({ type: 'image/other' })).type,
      () => createImageBitmap(new Blob(['no picture'])),
      () => createImageBitmap(new Blob([])),
      () => createImageBitmap({}),
      () => createImageBitmap(new OffscreenCanvas(0, 0)),
      closed,
      async () => createImageBitmap(await closed()),
      async () => blank().drawImage(await closed(), 0, 0),
      ({ canvas } = painted()) => [read(canvas.transferToImageBitmap()), read(canvas)],
      ({ canvas } = painted()) => read(Object.assign(canvas, { width: 1 })),
      ({ canvas } = blank()) => [
        canvas instanceof OffscreenCanvas,
        canvas.getContext('webgl'),
        Object.keys(canvas),
      ],
      () => [blank().createImageData(1, -2), blank().createImageData(picture())],
      async (image = picture(), pending = createImageBitmap(image)) => (
        image.data.fill(0),
        read(await pending)
      ),
      (context = blank()) => (
        context.putImageData(picture(), 0, 0, 1, 0, 1, 1),
        read(context.canvas)
      ),
    ),
  ]);
}

/** Pixels that are converted, which each platform rounds in its own way. */
export function convertedPixels() {
  const draw = (pixel, settings) => {
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    context.putImageData(new ImageData(Uint8ClampedArray.from(pixel), 1, 1, settings), 0, 0);
    return context.getImageData(0, 0, 1, 1).data;
  };
  const p3 = { colorSpace: 'display-p3' };
  const lists = [
    [[200, 100, 50, 255], p3],
    [[0, 255, 0, 255], p3],
    [[10, 100, 200, 77]],
    [[255, 3, 130, 9]],
  ];
  return runAll(each('draw', lists, draw));
}
