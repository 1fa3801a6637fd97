// The values behind test/fixtures/documents. It imports nothing, so that it runs in every runtime.
// Stored documents are compared with them: add samples freely, and change none.
//
// `types` are the exports that a writer needs, beside its usual presets. `needs` are the globals
// that Node may lack even with the polyfills. `isAsync` marks what only `stringifyAsync` writes.

const made = (value, change) => (change(value), value);
const ramp = (length, Class = Uint8Array) => Class.from({ length }, (_, index) => index);
const file = (name) => new File([ramp(256)], name, { type: 'a/b', lastModified: 5 });
const withStack = (error) =>
  Object.defineProperty(error, 'stack', { value: 'at x', writable: true, configurable: true });
const opaque = () => Uint8ClampedArray.from(ramp(24), (at) => (at % 4 === 3 ? 255 : at * 9));

function fileList(files) {
  if (typeof DataTransfer !== 'function') return new FileList(files);
  return made(new DataTransfer(), ({ items }) => files.forEach((each) => items.add(each))).files;
}

function webTransportError(message, options) {
  try {
    return new WebTransportError(message, options);
  } catch {
    return new WebTransportError({ message, ...options });
  }
}

/** Only a GPU makes these, and writers know them by their tag. */
function tagged(tag, attributes) {
  const prototype = globalThis[tag]?.prototype ?? { [Symbol.toStringTag]: tag };
  return Object.create(prototype, Object.getOwnPropertyDescriptors(attributes));
}

const compilationMessage = () =>
  tagged('GPUCompilationMessage', {
    message: 'm',
    type: 'error',
    lineNum: 1,
    linePos: 2,
    offset: 3,
    length: 4,
  });

const NUMBER_ARRAYS = [
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
];
const ERRORS = [TypeError, RangeError, SyntaxError, ReferenceError, EvalError, URIError];
const bytes = () => Uint8Array.of(5, 6, 7, 8);
const date = (time = 5) => new Date(time);
const sample = (types, make, details) => ({
  types: types ? types.split(' ') : [],
  make,
  ...details,
});

class Point {
  x = 1;
  at = date();
}

const pointAsDate = [
  (value) => value instanceof Point,
  ({ at }) => at,
  (at) => Object.assign(new Point(), { at }),
];

const languageSamples = {
  'plain data': sample('', () => ({ a: [1, 'é😀\n', true, null], b: {}, c: '#' })),
  'an own $types': sample('', () => ({ $types: { a: 'date' }, a: 1 })),
  'an own $types beside a type': sample('date', () => ({ $types: 1, a: date() })),
  'an own $': sample('date', () => ({ $: date(), b: date(6) })),
  'types under an own $': sample('date', () => ({ $: { a: date() } })),
  'a list at the root': sample('date', () => [date(), [date(6)]]),
  'a type at the root': sample('date', date),
  'an empty key': sample('date', () => ({ '': date(), b: 1 })),
  'an empty key that holds a Set': sample('set', () => ({ '': new Set([date()]) })),
  'an empty key that holds a RegExp': sample('regexp', () => ({ '': /a/g })),
  'an empty key that holds an error': sample('error', () => ({ '': withStack(new Error('m')) })),
  'types under an empty key': sample('date', () => ({ '': { a: date(), b: [date(6)] } })),
  'nested empty keys': sample('date', () => ({ a: { '': date(), b: { '': { '': date(6) } } } })),
  'a shared object under an empty key': sample('', () => ((o) => ({ a: { '': o }, b: o }))({})),
  'a cycle under an empty key': sample('', () => made({}, (o) => (o[''] = o))),
  'keys with apostrophes': sample('date', () => ({ "''": date(), a: { "b''c": date(6) } })),
  'keys with dots': sample('date', () => ({ 'a.b': date(), c: { 'd.e.f': { g: date(6) } } })),
  'a key with a dot beside a boxed string': sample('date primitiveObjects', () => ({
    'a.b': date(),
    c: Object('s'),
  })),
  'keys with tildes': sample('date', () => ({ '~': date(), 'a~1b': date(6), 'c~0': date(7) })),
  'keys that escaping tells apart': sample('date', () => ({ '~': date(), '~0': date(6) })),
  'a shared object under a key with a dot': sample('', () => ((o) => ({ 'a.b': o, c: o }))({})),
  'keys of the prototype': sample('date', () => ({ a: { constructor: date() }, valueOf: date() })),
  'shared objects': sample('', () => ((o) => ({ z: o, list: [o, { o }] }))({ n: 1 })),
  'a shared date': sample('date', () => ((at) => ({ z: at, a: at }))(date())),
  'a cycle': sample('', () => made({ list: [] }, (o) => o.list.push(o, o.list))),
  'a list that holds itself': sample('', () => made([1], (list) => list.push(list))),
  'a shared member of a Set': sample('set', () => ((o) => ({ set: new Set([o]), o }))({ n: 1 })),
  'a cycle through a Map': sample('map', () => made({}, (o) => (o.map = new Map([['o', o]])))),
  'a Map that holds itself': sample('map', () => made(new Map(), (map) => map.set('me', map))),
  'a deep list': sample(
    'date',
    () => Array.from({ length: 510 }).reduce((next) => ({ next }), { at: date() }),
    { isOurs: true },
  ),
  'a deep ring of Sets': sample(
    'set',
    () => made(new Set(), (end) => end.add([...ramp(510)].reduce((set) => new Set([set]), end))),
    { isOurs: true },
  ),
  'a registered class': sample('date', () => ({ point: new Point() }), { classes: { Point } }),
  'a replacement that is replaced': sample('date', () => ({ point: new Point() }), {
    classes: { Point: pointAsDate },
  }),
  'a payload that is shared': sample('date', (point = new Point()) => ({ point, at: point.at }), {
    isOurs: true,
    classes: { Point: pointAsDate },
  }),
  'an instance of an unregistered class': sample('userObject', () => ({ point: new Point() }), {
    expect: () => ({ point: { ...new Point() } }),
  }),
  'symbol keys': sample('date', () => ({ a: { [Symbol.for('k')]: date(), [Symbol.match]: 1 } }), {
    options: { iterateSymbols: true },
    since: 15,
  }),

  undefined: sample('undef', () => ({ a: undefined, b: [undefined] })),
  'undefined at the root': sample('undef', () => undefined),
  holes: sample('arrayNonindexKeys', () => ({ a: [1, , undefined, ,] })),
  'holes, one by one': sample('sparseUndefined', () => ({ a: [1, , 2, ,] }), { isAlone: true }),
  'named keys of an array': sample('arrayNonindexKeys', () => ({
    a: Object.assign([1], { note: date() }),
  })),
  'special numbers': sample('specialNumbers', () => ({ a: [NaN, Infinity, -Infinity] })),
  'negative zero': sample('negativeZero', () => ({ a: -0 })),
  bigints: sample('bigint bigintObject', () => ({ a: -(2n ** 70n), b: Object(5n) })),
  'boxed primitives': sample('primitiveObjects', () => ({ a: ['s', true, 1.5].map(Object) })),
  'a boxed false': sample('primitiveObjects', () => ({ a: Object(false) })),
  'a boxed NaN': sample('primitiveObjects', () => ({ a: Object(NaN) })),
  'a boxed infinity and negative zero': sample(
    'primitiveObjects',
    () => [-Infinity, -0].map(Object),
    { since: 9 },
  ),
  dates: sample('date', () => ({ a: date(), b: [date(-8.64e15)] })),
  'an invalid date': sample('date', () => ({ a: date(NaN), b: [date(NaN)] })),
  'an invalid date, with no other type': sample('date', () => [date(NaN)], { isAlone: true }),
  'regular expressions': sample('regexp', () => ({ a: /a\/b/gi, b: new RegExp('') })),
  'a multiline RegExp': sample('regexp', () => ({ a: /^a/m })),
  'a RegExp with later flags': sample('regexp', () => ({ a: /a/uy }), { since: 1 }),
  'a Map': sample('map', () => ({ a: new Map([[date(), new Map([['k', [1]]])]]) })),
  'a Set': sample('set', () => ({ a: new Set([1, '1', date(), new Set()]) })),
  'an error': sample('error', () => ({ a: withStack(new Error('m')) })),
  'errors of each class': sample('errors', () => ERRORS.map((Class) => withStack(new Class('m')))),
  'errors, as postmessage has them': sample(
    'postmessage',
    () => [Error, TypeError].map((Class) => withStack(new Class('m'))),
    { isAlone: true },
  ),
  'an error with a cause': sample('error', () => withStack(new Error('m', { cause: date() })), {
    since: 9,
  }),
  'an AggregateError': sample(
    'errors',
    () => withStack(new AggregateError([withStack(new TypeError('a')), 1], 'm')),
    { since: 9 },
  ),
  'an error with fields': sample(
    'error',
    () => Object.assign(withStack(new Error('')), { name: 'TypeError', code: 42n }),
    { isOurs: true },
  ),
  'an ArrayBuffer': sample('arraybuffer', () => ({ a: ramp(256).buffer, b: new ArrayBuffer(0) })),
  'typed arrays': sample('typedArrays', () => NUMBER_ARRAYS.map((Class) => Class.of(1, -2, 300.5))),
  'bigint arrays': sample('typedArrays', () => [BigInt64Array.of(-1n), BigUint64Array.of(2n)], {
    since: 9,
  }),
  'a Float16Array': sample('typedArrays', () => Float16Array.of(0.5), {
    since: 15,
    needs: ['Float16Array'],
  }),
  'a window of a buffer': sample('typedArrays', () => ({ a: bytes().subarray(1, 3) })),
  'a DataView': sample('dataview', () => ({ a: new DataView(bytes().buffer, 1, 2) })),
  'views on two buffers': sample(
    'typedArrays dataview',
    ({ buffer } = bytes(), other = ramp(2)) => ({
      zzzz: new Uint8Array(buffer, 0, 2),
      other,
      ccc: new DataView(buffer, 1),
      bb: other.buffer,
      a: buffer,
    }),
    { since: 1 },
  ),
  'DataViews after a typed array': sample(
    'typedArrays dataview',
    ({ buffer } = bytes()) => [ramp(4), new DataView(buffer, 1), new DataView(buffer, 2)],
    { since: 1 },
  ),
  'a resizable buffer': sample('arraybuffer', () => new ArrayBuffer(2, { maxByteLength: 8 }), {
    since: 12,
  }),
  'a view that tracks its buffer': sample(
    'typedArrays',
    () => new Uint16Array(new ArrayBuffer(2, { maxByteLength: 8 })),
    { since: 15 },
  ),
  'a SharedArrayBuffer': sample('arraybuffer', () => new SharedArrayBuffer(2), { isOurs: true }),
  'Intl objects': sample('intlTypes', () => [
    new Intl.Collator('de', { numeric: true }),
    new Intl.DateTimeFormat('en-US', { year: 'numeric', timeZone: 'Asia/Tokyo' }),
    new Intl.NumberFormat('fr', { style: 'currency', currency: 'EUR' }),
  ]),
  symbols: sample('symbol', () => ({ a: Symbol.for('s') })),
  promises: sample(
    'promise',
    () => ({ a: Promise.resolve(date()), b: made(Promise.reject(1), (p) => p.catch(() => {})) }),
    {
      isAsync: true,
    },
  ),
  'Temporal values': sample('temporal', () => [
    Temporal.Duration.from('P1DT2H'),
    Temporal.Instant.from('2020-01-02T03:04:05.000000006Z'),
    Temporal.PlainDate.from('2020-01-02'),
    Temporal.PlainDateTime.from('2020-01-02T03:04'),
    Temporal.PlainMonthDay.from('01-02'),
    Temporal.PlainTime.from('03:04'),
    Temporal.PlainYearMonth.from('2020-01'),
    Temporal.ZonedDateTime.from('2020-01-02T03:04+09:00[Asia/Tokyo]'),
  ]),
  'a cloneable': sample(
    'cloneable',
    () => ({ a: Object.create({ [Symbol.for('cloneEncapsulate')]: () => 1 }) }),
    { isLive: true },
  ),
  'a resurrectable': sample('resurrectable', () => ({ a: new Point() }), { isLive: true }),
};

export const webSamples = {
  'a Blob': sample('blob', () => ({ a: new Blob([ramp(256)], { type: 'a/b' }) })),
  'a Blob, read asynchronously': sample('blob', () => ({ a: new Blob([ramp(256)]) }), {
    isAsync: true,
  }),
  'a Blob of text': sample('blob', () => ({ a: new Blob(['é😀'], { type: 'text/plain' }) })),
  'a File': sample('file', () => ({ a: file('é.bin') })),
  'a FileList': sample('filelist', () => ({ a: fileList([file('a'), file('b')]) })),
  'an ImageData': sample('imagedata', () => ({ a: new ImageData(opaque(), 3, 2) })),
  'an ImageBitmap': sample('imagebitmap', () => createImageBitmap(new ImageData(opaque(), 3, 2)), {
    needs: ['ImageBitmap'],
  }),
  'a CryptoKey': sample(
    'cryptokey',
    () => crypto.subtle.importKey('raw', ramp(16), 'AES-GCM', true, ['encrypt']),
    { isAsync: true },
  ),
  'a DOMException': sample('domexception', () => withStack(new DOMException('m', 'AbortError'))),
  'a QuotaExceededError': sample('quotaexceedederror', () =>
    withStack(new QuotaExceededError('m', { quota: 1, requested: 2 })),
  ),
  'a WebTransportError': sample('webtransporterror', () =>
    withStack(webTransportError('m', { streamErrorCode: 3 })),
  ),
  'a GPUPipelineError': sample('gpupipelineerror', () =>
    withStack(new GPUPipelineError('m', { reason: 'internal' })),
  ),
  'a GPUCompilationInfo': sample('gpucompilationinfo gpucompilationmessage', () =>
    tagged('GPUCompilationInfo', { messages: [compilationMessage()] }),
  ),
  points: sample('dompoint', () => [new DOMPoint(1, 2, NaN, 4), new DOMPointReadOnly(5)]),
  rectangles: sample('domrect', () => [new DOMRect(1, 2, -3, 4), new DOMRectReadOnly(5)]),
  'a DOMQuad': sample('domquad', () => new DOMQuad({ x: 1 }, { y: 2 }, { z: 3 }, { w: 4 })),
  matrices: sample('dommatrix', () =>
    [DOMMatrix, DOMMatrixReadOnly].flatMap((Matrix) =>
      [6, 16].map((n) => new Matrix([...ramp(n)])),
    ),
  ),
  'an AudioData': sample(
    'audiodata',
    () =>
      new AudioData({
        format: 's16-planar',
        sampleRate: 8000,
        numberOfFrames: 3,
        numberOfChannels: 2,
        timestamp: 7,
        data: ramp(6, Int16Array),
      }),
  ),
  'encoded chunks': sample('encodedaudiochunk encodedvideochunk', () =>
    [EncodedAudioChunk, EncodedVideoChunk].map(
      (Chunk) => new Chunk({ type: 'key', timestamp: 1, duration: 2, data: ramp(3) }),
    ),
  ),
  'a VideoFrame': sample(
    'videoframe',
    () =>
      new VideoFrame(ramp(12), {
        format: 'I420',
        codedWidth: 4,
        codedHeight: 2,
        timestamp: 1,
        colorSpace: { primaries: 'bt709', transfer: 'bt709', matrix: 'bt709', fullRange: false },
      }),
    { isAsync: true },
  ),
  'an IDBKeyRange': sample('idbkeyrange', () => IDBKeyRange.bound(1, date(), true, false)),
  'a URL': sample('url', () => new URL('https://example.com/a?b#c')),
  URLSearchParams: sample('urlSearchParams', () => new URLSearchParams('a=1&a=b+c')),
  Headers: sample('headers', () => new Headers({ accept: 'a/b' })),
  'a FormData': sample('formData', () =>
    made(new FormData(), (form) => ['1', file('a')].forEach((value) => form.append('a', value))),
  ),
};

export const samples = { ...languageSamples, ...webSamples };
