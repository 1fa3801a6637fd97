import test from 'ava';
import {
  Replicator,
  Typeson,
  parse,
  parseAsync,
  promise,
  setAtKeyPath,
  standard,
  stringify,
  symbol,
} from '../../index.ts';
import * as mini from '../../mini/index.ts';
import { watchPrototypes } from '../fuzz/prototypes.js';
import { fails } from '../support/failures.js';
import { padded } from '../support/padding.js';
import { stored } from './support/stored.js';

const typeson = new Typeson().register([standard, symbol, promise]);
const changedPrototype = watchPrototypes();
test.after('no prototype was touched', (t) => t.is(changedPrototype(), undefined));

const typed = (names, v, inner) => JSON.stringify({ v, $types: { v: names, ...inner } });
const view = (fields) => ({ encoded: 'AAAAAA==', byteOffset: 0, length: 2, ...fields });
const VAST = { length: 4e9 };

/** By type: payloads that are refused as BAD_PAYLOAD at their own path. */
const PAYLOADS = {
  undef: [1, '', {}],
  sparseUndefined: [1, []],
  nan: [0, 'nan', null, 'Infinity'],
  infinity: ['-Infinity', 1e308],
  negativeInfinity: ['Infinity'],
  negativeZero: [1, '0', null],
  SpecialNumber: ['1', '', null],
  bigint: ['', ' 1', '1.5', '0x10', '1n', '1e3', '-', '+1', '1\n', '١', 1, null, ['1']],
  bigintObject: ['x', 1],
  StringObject: [1, null, ['a']],
  BooleanObject: [0, 'false'],
  NumberObject: ['', '1', 'x', [], true],
  date: ['x', '5', '', null, true, 0.5, 8.64e15 + 1, [5], {}],
  Date: ['x', {}],
  regexp: [
    '/a/',
    null,
    { source: 'a' },
    { flags: '' },
    { source: 1, flags: '' },
    { source: '(', flags: '' },
    { source: 'a', flags: 'gg' },
    { source: 'a', flags: 'x' },
  ],
  map: [VAST, 'ab', null, [1], ['ab'], [[1]], [[1, 2, 3]], [{ 0: 1, 1: 2, length: 2 }]],
  set: [VAST, 'ab', null, {}],
  arrayNonindexKeys: [
    {},
    'a',
    { length: -1 },
    { length: 2 ** 32 },
    { length: '1' },
    { length: 1, 1: 0 },
  ],
  userObject: [[], 1, null],
  error: [{}, 1, null, [], { message: '', fields: [] }, { message: '', hidden: 1 }],
  aggregateerror: [[], {}],
  arraybuffer: [
    ...['A', 'AAA', 'A===', '====', 'AA=A', 'AA==AAAA', 'AA A', 'AAA\n', 'AA-_', 'AAAé', 'AAAŁ'],
    ...[1, null, [], {}, VAST, { s: 1 }, { s: VAST }, { index: 0 }, { index: 'length' }],
    { s: '', resizable: 1 },
    { s: '', resizable: true },
    { s: 'AAAA', resizable: true, maxByteLength: 2 },
    { source: {} },
  ],
  uint16array: [
    ...['AAAA', 4e9, [1], VAST],
    ...[4e9, null, VAST, ['AAAA'], '!!!!'].map((encoded) => view({ encoded })),
    ...[3, 4e9, -1, 0.5, '1', null, undefined].map((length) => view({ length })),
    ...[1, 2, 6, -2, '0', undefined].map((byteOffset) => view({ byteOffset })),
    view({ tracksLength: true }),
    view({ index: 0 }),
  ],
  dataview: [view({ byteLength: 5 }), view(), { buffer: 4e9, byteOffset: 0, byteLength: 0 }],
  uint8array2: [{ buffer: VAST, byteOffset: 0, length: 1 }],
  IntlCollator: [
    {},
    'de',
    { locale: '!' },
    { locale: 'de', usage: 'x' },
    { locale: 'de', numeric: {} },
  ],
  IntlDateTimeFormat: [{ locale: 'en', timeZone: 'Nowhere' }],
  IntlNumberFormat: [{ locale: 'en', style: 'currency' }],
  temporalPlainDate: ['2020-02-30', '', 5, { year: 2020, month: 1, day: 1 }],
  temporalDuration: ['1', { days: 1 }],
  symbol: ['s', { sym: 's' }, { global: true }],
  promise: [1, [], { valeu: 1 }],
  blob: ['a', { type: '' }, { type: '', stringContents: '一' }],
  blob2: [{ type: '' }, { data: '' }, { type: '', data: 'A' }, { type: '', data: '!!!!' }],
  url: ['a', 1],
};

/** A text, the code of its refusal, and the path. */
const DOCUMENTS = [
  ...Object.entries(PAYLOADS).flatMap(([name, payloads]) =>
    payloads.map((payload) => [typed(name, payload), 'BAD_PAYLOAD', 'v']),
  ),
  ['{"a":[{"b.c":"x"}],"$types":{"a.0.b~1c":"date"}}', 'BAD_PAYLOAD', 'a.0.b~1c'],
  ['{"$":"x","$types":{"$":{"":"date"}}}', 'BAD_PAYLOAD', ''],
  ...['[]', '{}', '1'].map((list) => [
    `{"$":${list},"$types":{"$":{"":"#segments"}}}`,
    'BAD_PAYLOAD',
    '',
  ]),
  [typed(['date', 'date'], 5), 'BAD_PAYLOAD', 'v'],

  // Lengths that are only claimed.
  ...['set', 'map', 'filelist', 'headers', 'formData'].map((name) => [
    typed(['arrayNonindexKeys', name], VAST),
    'BAD_PAYLOAD',
    'v',
  ]),
  [
    typed('IntlCollator', { locale: 'de', usage: VAST }, { 'v.usage': 'arrayNonindexKeys' }),
    'BAD_PAYLOAD',
    'v',
  ],
  [typed('imagedata', { array: VAST, width: 1e5, height: 1e4 }), 'BAD_PAYLOAD', 'v'],
  [
    '{"a":{},"$types":{"$symbolKeys.a":"arrayNonindexKeys"},"$symbolKeys":{"a":{"length":4e9}}}',
    'BAD_DOCUMENT',
    'a',
  ],

  // Names.
  ...['constructor', '__proto__', 'toString', 'Function', 'DATE', '', '#x', 'object'].map(
    (name) => [typed(name, 1), 'UNREGISTERED_TYPE', 'v'],
  ),
  ...[1, null, true, {}, [], [1], ['date', null], [['date']]].map((names) => [
    typed(names, 1),
    'BAD_DOCUMENT',
    'v',
  ]),

  // The envelope.
  ...['1', 'null', 'false', 'true', '"date"', '[]'].map((table) => [
    `{"a":1,"$types":${table}}`,
    'BAD_DOCUMENT',
    '',
  ]),
  ['{"a":1,"$types":{"$":{}}}', 'BAD_DOCUMENT', ''],
  ['{"$":[5],"$types":{"$":{},"0":"date"}}', 'BAD_DOCUMENT', ''],
  ['{"a":{},"$symbolKeys":[]}', 'BAD_DOCUMENT', ''],
  ['{"a":{},"$symbolKeys":{"a":[1]}}', 'BAD_DOCUMENT', 'a'],
  [
    '{"a":{},"$symbolKeys":{"a":[{"key":{"wellKnown":"for"},"value":1}]}}',
    'UNREGISTERED_TYPE',
    'a',
  ],
  ['{"~":5,"$types":{"~0":"date","~":"date"}}', 'BAD_DOCUMENT', '~'],

  // References.
  ...[1, null, {}, '', 'a', '#nothing', '#v', '#v.0', '#constructor', '#__proto__'].map((to) => [
    typed('#', to),
    'BAD_REFERENCE',
    'v',
  ]),
  ...['__proto__', 'length', '1', '00', '-1', 'map'].map((key) => [
    `{"a":[{}],"b":"#a.${key}","$types":{"b":"#"}}`,
    'BAD_REFERENCE',
    'b',
  ]),
  ['{"a":"#b","b":"#a","$types":{"a":"#","b":"#"}}', 'BAD_REFERENCE', 'a'],
  ['{"a":5,"b":"#a","$types":{"a":"date","b":"#99999999999"}}', 'BAD_REFERENCE', 'b'],
  ['{"a":5,"b":"#a.getTime","$types":{"a":"date","b":"#"}}', 'BAD_REFERENCE', 'b'],
  [typed(['date', '#'], 5), 'BAD_REFERENCE', 'v'],
  [typed('regexp', { source: '#v', flags: '' }, { 'v.source': '#' }), 'BAD_PAYLOAD', 'v'],
  [typed('regexp', { source: '', flags: '', self: '#v' }, { 'v.self': '#' }), 'CYCLE', 'v'],
  [typed('promise', { value: '#v' }, { 'v.value': '#' }), 'BAD_PAYLOAD', 'v'],
];

test('each damaged document is refused with its code and path, in every way', async (t) => {
  for (const [text, code, path] of DOCUMENTS) {
    const ways = [
      () => typeson.parse(text),
      () => typeson.parse(padded(text)),
      () => typeson.parseAsync(text),
      () => typeson.revive(JSON.parse(text)),
    ];
    if (!/"(symbol|promise|uint8array2)"/.test(text))
      ways.push(() => new Replicator().decode(text));
    for (const read of ways) {
      const error = await t.throwsAsync(async () => read(), undefined, text);
      t.deepEqual([error.name, error.code, error.path], ['TypesonError', code, path], text);
    }
  }
});

test('typekeep/mini refuses each damaged document too', (t) => {
  let alike = 0;
  for (const [text, code, path] of DOCUMENTS) {
    // It never looks at the field that closes this cycle.
    if (code === 'CYCLE' && text.includes('"regexp"')) continue;
    for (const read of [() => mini.parse(text), () => mini.deserialize(JSON.parse(text))]) {
      const error = t.throws(() => void read(), { instanceOf: mini.TypesonError }, text);
      t.is(typeof error.path, 'string', text);
      if (error.code === code && error.path === path) alike++;
    }
  }
  // The others name a type that it lacks, or have two faults.
  t.true(alike > 200, `${alike}`);
});

test('no field that the platform turns into text takes a sparse array', async (t) => {
  const fields = {
    'a CryptoKey': ['algorithm.name', 'algorithm.hash', 'jwk.k', 'jwk.key_ops.0', 'usages.0'],
    'a VideoFrame': ['colorSpace.matrix', 'format'],
  };
  for (const [name, paths] of Object.entries(fields)) {
    for (const path of paths) {
      const document = JSON.parse(stored.typekeep[name]);
      setAtKeyPath(document, path, { length: 1e8 });
      document.$types[path] = 'arrayNonindexKeys';
      const error = await t.throwsAsync(typeson.reviveAsync(document), { code: 'BAD_PAYLOAD' });
      // The platform's refusal would be the cause.
      t.is(error.cause, undefined, path);
    }
  }
});

test('no type takes a payload of every kind', async (t) => {
  const names = Object.entries(typeson.types).filter(([, spec]) => spec.revive);
  t.true(names.length > 60);
  for (const [name] of names) {
    // Node 20 says first that it has no such class.
    if (name === 'float16array' && !globalThis.Float16Array) continue;
    const text = typed(name, name === 'BooleanObject' ? 1 : true);
    await t.throwsAsync(typeson.parseAsync(text), { code: 'BAD_PAYLOAD' }, name);
  }
});

test('text that is not JSON stays a SyntaxError', (t) => {
  const ends = [
    ...['', '}', '"a":"date"}', '"a":"date",}}', ',"a":"date"}}', '"a":"date" "b":"date"}}'],
    ...[
      '"a":date}}',
      '"a":"date}}',
      '"a""date"}}',
      '"a":["date",]}}',
      '"a":"date"}}}',
      '"\t":"date"}}',
    ],
    ...['"b":"unknown",}}', '"$":{"a":"date"}}', '"$":{"a":"date"}x}}'],
  ];
  const texts = [
    ...ends.map((end) => `{"a":5,"$types":{${end}`),
    ...['{', '{ ', '{"a":', '{"a":5,', '["a"'].map((start) => `${start},"$types":{"a":"date"}}`),
    '',
    'undefined',
  ];
  for (const text of texts) {
    for (const form of [text, padded(text)]) {
      t.throws(() => parse(form), { instanceOf: SyntaxError }, text);
    }
  }
});

test('no document is whole before its end', (t) => {
  const text = padded(stored.typekeep['views on two buffers']);
  for (let end = 512; end < text.length; end++) {
    t.throws(() => parse(text.slice(0, end)), { instanceOf: SyntaxError });
  }
});

test('a path follows own keys only, and an entry without a value is ignored', (t) => {
  const paths = ['constructor.prototype.zz', '__proto__.zz', '__proto__', 'a.length', 'a.1', 'b.c'];
  for (const path of paths) {
    for (const name of ['date', 'Date', 'undef', '#']) {
      t.deepEqual(parse(`{"a":[1],"$types":{"${path}":"${name}"}}`), { a: [1] });
    }
  }
});

test('a key named __proto__ stays a key in every payload', (t) => {
  const own = '"__proto__":{"zz":1}';
  const payloads = {
    userObject: `{${own}}`,
    arrayNonindexKeys: `{"length":0,${own}}`,
    error: `{"message":"m","fields":{${own}}}`,
    domexception: `{"name":"n","message":"m","hidden":{${own}}}`,
  };
  for (const [name, payload] of Object.entries(payloads)) {
    const { v } = parse(`{"v":${payload},"$types":{"v":"${name}"}}`);
    t.is(v.zz, undefined);
    t.deepEqual(Object.getOwnPropertyDescriptor(v, '__proto__').value, { zz: 1 });
  }
});

test('an error picks no global by name', (t) => {
  for (const name of ['Function', 'Object', 'Worker', 'constructor', ['TypeError']]) {
    for (const payload of [{ name }, { message: '', class: name }]) {
      t.is(Object.getPrototypeOf(parse(typed('error', payload)).v), Error.prototype);
    }
  }
});

test('a revived value with a then is not awaited', async (t) => {
  class Thenable {
    then() {
      t.fail('It was awaited.');
    }
  }
  const reader = new Typeson().register([promise, { Thenable }]);
  t.true((await reader.parseAsync(typed('Thenable', {}))).v instanceof Thenable);
  const held = typed('promise', { value: {} }, { 'v.value': 'Thenable' });
  await t.throwsAsync(reader.parseAsync(held), { code: 'BAD_PAYLOAD' });
  t.deepEqual(await parseAsync('{"then":5,"$types":{"then":"date"}}'), { then: new Date(5) });
});

test('no depth overflows the stack', (t) => {
  const nested = (inside) => '['.repeat(1e5) + inside + ']'.repeat(1e5);
  const path = Array(1e5).fill(0).join('.');
  const text = `{"$":${nested('"x"')},"$types":{"$":{"${path}":"date"}}}`;
  fails(t, () => parse(text), 'BAD_PAYLOAD', path);
  fails(t, () => typeson.revive(JSON.parse(text)), 'BAD_PAYLOAD', path);
  for (const name of ['date', 'bigint', 'regexp', 'url', 'uint8array', 'temporalInstant']) {
    fails(t, () => parse(`{"v":${nested('')},"$types":{"v":"${name}"}}`), 'BAD_PAYLOAD', 'v');
  }
  const options = `{"v":{"locale":"de","usage":${nested('')}},"$types":{"v":"IntlCollator"}}`;
  fails(t, () => parse(options), 'BAD_PAYLOAD', 'v');
});

test('a long chain of names is not walked again for each path', (t) => {
  const $types = { v: Array(50_000).fill('userObject') };
  for (let index = 0; index < 50_000; index++) $types[`${'vw'[index % 2]}.${index}`] = 'date';
  t.deepEqual(parse(JSON.stringify({ v: { a: 1 }, $types })), { v: { a: 1 } });
});

test('a payload cannot be multiplied by references', (t) => {
  const bytes = { s: 'AAAA' };
  const users = [
    ['error', 'fields', { a: 1 }, { message: '' }],
    ['error', 'hidden', { a: 1 }, { message: '' }],
    ['imagedata', 'array', [0, 0, 0, 0], { width: 1, height: 1 }],
    ['gpucompilationinfo', 'messages', [], {}],
    ['headers', '0', ['a', 'b'], []],
    ['idbkeyrange', 'lower', [1], { lowerOpen: false, upperOpen: true }],
    ['encodedvideochunk', 'data', bytes, { type: 'key', timestamp: 0 }],
  ];
  for (const [name, field, part, rest] of users) {
    const payload = Object.assign(rest, { [field]: '#part' });
    const $types = { a: name, [`a.${field}`]: '#', b: name, [`b.${field}`]: '#' };
    if (part === bytes) $types.part = 'arraybuffer';
    t.notThrows(() => parse(JSON.stringify({ part, a: payload, $types })), name);
    const text = JSON.stringify({ part, a: payload, b: payload, $types });
    fails(t, () => parse(text), 'BAD_PAYLOAD', 'b');
  }
  fails(t, () => parse('{"a":[],"b":"#a","$types":{"b":["#","set"]}}'), 'BAD_REFERENCE', 'b');
});

test('a long text cannot be multiplied by references, however they reach it', (t) => {
  const long = 'A'.repeat(200_000);
  const ways = [
    [{ to: long }, {}],
    [{ long, to: '#long' }, { to: '#' }],
    [{ to: [long] }, { to: '#segments' }],
  ];
  for (const [data, types] of ways) {
    const list = Array(100).fill({ s: '#to' });
    const $types = { ...types };
    for (const index of list.keys()) {
      Object.assign($types, { [`list.${index}`]: 'arraybuffer', [`list.${index}.s`]: '#' });
    }
    const error = t.throws(() => void parse(JSON.stringify({ ...data, list, $types })));
    t.regex(error.code, /^BAD_(REFERENCE|DOCUMENT)$/);
  }
});

test('each limit has its default, can be set, and binds the writer too', (t) => {
  const resizable = (maxByteLength) => ({ s: '', resizable: true, maxByteLength });
  const buffers = (size) =>
    JSON.stringify({
      a: resizable(size),
      v: resizable(size),
      $types: { a: 'arraybuffer', v: 'arraybuffer' },
    });
  fails(t, () => parse(buffers(2 ** 29 + 1)), 'LIMIT_EXCEEDED', 'v', /maxReservedBytes/);
  t.is(parse(buffers(2 ** 29)).v.maxByteLength, 2 ** 29);
  const digits = '1'.padEnd(100_001, '0');
  fails(t, () => parse(typed('bigint', digits)), 'LIMIT_EXCEEDED', 'v', /maxBigIntDigits/);
  t.is(parse(typed('bigint', digits), null, { maxBigIntDigits: 2e5 }).v, 10n ** 100_000n);
  const levels = 1e6 + 1;
  t.throws(() => parse('['.repeat(levels) + ']'.repeat(levels)), { message: /maxDepth/ });

  const limits = [
    ['maxDepth', 3, [[new Date(0), []]]],
    ['maxBigIntDigits', 3, -123n],
    ['maxReservedBytes', 8, new ArrayBuffer(0, { maxByteLength: 8 })],
  ];
  for (const [name, limit, value] of limits) {
    const text = stringify(value, null, null, { [name]: limit });
    t.deepEqual(parse(text, null, { [name]: limit }), value);
    const tight = { [name]: limit - 1 };
    t.throws(() => parse(text, null, tight), { code: 'LIMIT_EXCEEDED' });
    t.throws(() => stringify(value, null, null, tight), { code: 'LIMIT_EXCEEDED' });
  }
});

test('paths that lead nowhere cannot each search a deep tree', (t) => {
  const data = '{"":'.repeat(1000) + '0' + '}'.repeat(1000);
  const withPaths = (count) =>
    `{"$":${data},"$types":{"$":{${Array.from({ length: count }, (_, index) => `"${index}":"Old"`)}}}}`;
  t.notThrows(() => typeson.parse(withPaths(100)));
  t.throws(() => typeson.parse(withPaths(50000)), { code: 'BAD_DOCUMENT', message: /nowhere/ });
});
