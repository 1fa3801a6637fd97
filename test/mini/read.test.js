// A stranger's text. test/documents/damaged.test.js and test/fuzz/ run on mini as well.
import test from 'ava';
import * as full from '../../index.ts';
import { deserialize, parse, stringify, TypesonError } from '../../mini/index.ts';
import { watchPrototypes } from '../fuzz/prototypes.js';
import { refuses } from './support.js';

const changedPrototype = watchPrototypes();
test.after('no prototype was touched', (t) => t.is(changedPrototype(), undefined));

const typed = (names, v, inner) => JSON.stringify({ v, $types: { v: names, ...inner } });
const VAST = { length: 4e9 };

test("the error has the shape of the full import's", (t) => {
  const text = full.stringify({ a: [Float32Array.of(1)] });
  const error = refuses(t, () => parse(text), 'UNREGISTERED_TYPE', 'a.0');
  t.true(error instanceof TypeError && error instanceof TypesonError);
  t.is(error.name, 'TypesonError');
  t.regex(error.message, /"float32array" at "a.0"/);
  t.throws(() => parse('{'), { instanceOf: SyntaxError });
});

test('no path leaves the document', (t) => {
  const paths = ['constructor.prototype.zz', '__proto__.zz', '__proto__', 'a.length', 'a.1', 's.0'];
  for (const path of paths) {
    for (const name of ['date', 'undef', '#']) {
      const text = `{"a":[1],"s":"text","$types":{"${path}":"${name}"}}`;
      refuses(t, () => parse(text), 'BAD_DOCUMENT', path);
    }
  }
  refuses(t, () => parse(typed('date', 5, { 'v.holder': 'undef' })), 'BAD_DOCUMENT', 'v.holder');
});

test('a key named __proto__ stays a key in every payload', (t) => {
  const own = '"__proto__":{"zz":1}';
  const payloads = [
    ['userObject', `{${own}}`],
    ['arrayNonindexKeys', `{"length":0,${own}}`],
    ['error', `{"message":"m","fields":{${own}}}`],
    ['error', `{"message":"m","hidden":{${own}}}`],
  ];
  for (const [name, payload] of payloads) {
    const text = `{"v":${payload},"$types":{"v":"${name}"}}`;
    for (const { v } of [parse(text), deserialize(JSON.parse(text))]) {
      t.is(v.zz, undefined);
      t.deepEqual(Object.getOwnPropertyDescriptor(v, '__proto__').value, { zz: 1 });
    }
  }
});

test('an error picks no global by name', (t) => {
  for (const name of ['Function', 'Object', 'Worker', 'constructor', ['TypeError']]) {
    for (const payload of [{ name }, { message: '', class: name }]) {
      t.is(Object.getPrototypeOf(parse(typed('error', payload)).v), Error.prototype);
    }
  }
});

test('damaged bytes are refused', (t) => {
  const view = (fields) => ({ encoded: 'AAAA', byteOffset: 0, length: 2, ...fields });
  const payloads = [
    ...[4e9, null, [1], VAST],
    ...[4e9, null, VAST, ['AAAA'], '!!!!', undefined].map((encoded) => view({ encoded })),
    ...[4, 4e9, -1, 0.5, '1', null, undefined].map((length) => view({ length })),
    ...[2, -2, '0', undefined].map((byteOffset) => view({ byteOffset })),
    view({ encoded: undefined, source: { buffer: 4e9 } }),
  ];
  for (const payload of payloads) {
    refuses(
      t,
      () => parse(typed('uint8array', payload)),
      'BAD_PAYLOAD',
      'v',
      JSON.stringify(payload),
    );
  }
  const ownSource = typed('uint8array', view({ encoded: undefined, source: '#v' }), {
    'v.source': '#',
  });
  t.throws(() => parse(ownSource), { instanceOf: TypesonError });
  for (const claim of [
    { resizable: true, maxByteLength: 4e9 },
    { partOf: [0, 4e9, 0] },
    { shared: true },
  ]) {
    refuses(t, () => parse(typed('uint8array', view(claim))), 'UNSUPPORTED_VALUE', 'v');
  }
});

test('no claimed length allocates', (t) => {
  const list = Array.from({ length: 300 }, (_, index) => ({ length: 1e5 * (index + 1), 9: 1 }));
  const $types = Object.fromEntries(list.map((_, index) => [`list.${index}`, 'arrayNonindexKeys']));
  const before = process.memoryUsage().heapUsed;
  const copy = parse(JSON.stringify({ list, $types }));
  t.true(process.memoryUsage().heapUsed - before < 20e6);
  t.is(copy.list.at(-1).length, 3e7);
});

test('no payload is multiplied by references', (t) => {
  const error = { message: '', fields: '#part' };
  const $types = { a: 'error', 'a.fields': '#', b: 'error', 'b.fields': '#' };
  refuses(
    t,
    () => parse(JSON.stringify({ part: {}, a: error, b: error, $types })),
    'BAD_PAYLOAD',
    'b',
  );
  refuses(t, () => parse('{"a":[],"b":"#a","$types":{"b":["#","set"]}}'), 'BAD_PAYLOAD', 'b');
  refuses(t, () => parse('{"a":"text","b":"#a","$types":{"b":"#"}}'), 'BAD_REFERENCE', 'b');
});

test('a costly value is refused, by the reader and the writer alike', (t) => {
  const emoji = '\\p{RGI_Emoji}'.repeat(40);
  const host = `https://${'a'.repeat(300)}.example/`;
  const costly = [
    ['regexp', { source: emoji, flags: 'v' }, () => new RegExp(emoji, 'v')],
    ['regexp', { source: 'a'.repeat(10_001), flags: '' }, () => new RegExp('a'.repeat(10_001))],
    ['bigint', '1'.repeat(100_001), () => 10n ** 100_000n],
    ['url', host, () => new URL(host)],
  ];
  for (const [name, payload, make] of costly) {
    refuses(t, () => parse(typed(name, payload)), 'LIMIT_EXCEEDED', 'v');
    refuses(t, () => stringify({ v: make() }), 'LIMIT_EXCEEDED', 'v');
  }
  for (const start of ['http:', 'HTTP:\\\\', ' ws:/\t/', 'https://user@', 'file://']) {
    refuses(t, () => parse(typed('url', start + 'é'.repeat(1e5))), 'LIMIT_EXCEEDED', 'v', start);
  }
  const many = Array.from({ length: 2000 }, (_, index) => ({
    source: `\\p{L}${index}`,
    flags: 'u',
  }));
  const $types = Object.fromEntries(many.map((_, index) => [`many.${index}`, 'regexp']));
  t.throws(() => parse(JSON.stringify({ many, $types })), { code: 'LIMIT_EXCEEDED' });
});

test('ordinary data is not taken for costly', (t) => {
  const value = [
    Array.from({ length: 3000 }, () => /^\p{L}+$/u),
    Array.from({ length: 3000 }, (_, index) => new RegExp(`^[a-z]+-${index}$`, 'i')),
    [`data:text/plain,${'a'.repeat(1e4)}`, `https://a.example/${'b'.repeat(1e4)}`].map(
      (href) => new URL(href),
    ),
    new URL(`mailto:${Array(40).fill('ada@a.example')}`),
    2n ** 4096n,
  ];
  t.is(stringify(parse(full.stringify(value))), stringify(value));
});

test('no depth overflows the stack', (t) => {
  const nested = (inside) => '['.repeat(1e5) + inside + ']'.repeat(1e5);
  const path = Array(1e5).fill(0).join('.');
  const text = `{"$":${nested('"x"')},"$types":{"$":{"${path}":"date"}}}`;
  refuses(t, () => parse(text), 'BAD_PAYLOAD', path);
  refuses(t, () => deserialize(JSON.parse(text)), 'LIMIT_EXCEEDED', '');
  for (const name of ['date', 'bigint', 'regexp', 'url', 'uint8array']) {
    refuses(t, () => parse(`{"v":${nested('')},"$types":{"v":"${name}"}}`), 'BAD_PAYLOAD', 'v');
  }
});

test('deserialize leaves its tree unchanged, and shares nothing with it', (t) => {
  const value = { at: new Date(5), plain: { list: [1] }, ids: new Set([{}]) };
  const tree = full.serialize(value);
  const before = structuredClone(tree);
  const copy = deserialize(tree);
  t.deepEqual(copy, value);
  t.deepEqual(tree, before);
  t.not(copy.plain.list, tree.plain.list);
  t.is(deserialize(undefined), undefined);
});
