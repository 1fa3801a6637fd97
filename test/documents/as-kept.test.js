import { isUtf8 } from 'node:buffer';
import { runInNewContext } from 'node:vm';
import test from 'ava';
import * as typekeep from '../../index.ts';
import { createRandom } from '../fuzz/random.js';
import { fails } from '../support/failures.js';
import { jsonbOrder, reorder, reverseOrder } from '../support/graphs.js';
import { faultOf, readerOf } from './support/check.js';
import { stored } from './support/stored.js';

const { Replicator, parse, parseAsync, stringify } = typekeep;

const MARK = '\ufeff';
const utf8 = (text) => Buffer.from(text);
const utf16le = (text) => Buffer.from(text, 'utf16le');
const utf16be = (text) => utf16le(text).swap16();
const indented = (text, space, lineEnd = '\n') =>
  JSON.stringify(JSON.parse(text), null, space).replaceAll('\n', lineEnd) + lineEnd;
const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

const FORMS = {
  'a string with a mark': (text) => MARK + text,
  'UTF-8': utf8,
  'UTF-8 with a mark': (text) => utf8(MARK + text),
  'UTF-16LE with a mark': (text) => utf16le(MARK + text),
  'UTF-16BE with a mark': (text) => utf16be(MARK + text),
  'UTF-16LE': utf16le,
  'UTF-16BE': utf16be,
  'two spaces': (text) => indented(text, 2),
  'tabs and CRLF': (text) => indented(text, '\t', '\r\n'),
  'CR alone': (text) => indented(text, 4, '\r'),
  'blank lines around': (text) => `\r\n\n ${text}\n\n`,
  'what PowerShell saves': (text) => utf16le(MARK + indented(text, 4, '\r\n')),
  'escapes for all but ASCII': (text) => text.replace(/[^ -~]|[$#']/g, escape),
  'escaped slashes': (text) => text.replace(/\\.|\//g, (found) => (found === '/' ? '\\/' : found)),
};

for (const [form, convert] of Object.entries(FORMS)) {
  test(`a document gives the same value as ${form}`, async (t) => {
    for (const writer of ['typekeep', 'typeson-registry-0.6.2']) {
      for (const [name, text] of Object.entries(stored[writer])) {
        const read = () => readerOf(typekeep, name).parseAsync(convert(text));
        t.is(await faultOf(writer, name, read), undefined, name);
      }
    }
  });
}

test('bytes come in any container', async (t) => {
  const value = { 'é😀': new Date(5), mark: `${MARK}\ufffd` };
  const bytes = Uint8Array.from(utf16le(MARK + stringify(value)));
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  const { buffer: padded } = Uint8Array.of(0xff, ...bytes, 0xff);
  const inputs = [
    bytes.buffer,
    new Uint16Array(bytes.buffer),
    new DataView(padded, 1, bytes.length),
    Buffer.from(padded, 1, bytes.length),
    shared,
    shared.buffer,
    runInNewContext('Uint8Array.from(bytes).buffer', { bytes }),
  ];
  for (const input of inputs) {
    t.deepEqual(parse(input), value);
    t.deepEqual(await parseAsync(input), value);
    t.deepEqual(new Replicator().decode(input), value);
  }
});

test('the shortest documents are told apart too', (t) => {
  for (const encode of [utf8, utf16le, utf16be]) {
    for (const mark of ['', MARK]) {
      t.is(parse(encode(`${mark}1`)), 1);
      t.is(parse(encode(`${mark}"一"`)), '一');
      t.throws(() => parse(encode(mark)), { instanceOf: SyntaxError });
    }
  }
});

test('bytes that are no text are refused as such', (t) => {
  const refusals = [
    [Buffer.from('"café"', 'latin1'), /not valid UTF-8/],
    [utf8('"😀').subarray(0, -1), /not valid UTF-8/],
    [Uint8Array.of(0x22, 0xc0, 0xa2, 0x22), /not valid UTF-8/],
    [Uint8Array.of(0x22, 0xed, 0xa0, 0x80, 0x22), /not valid UTF-8/],
    [Uint8Array.of(0x1f, 0x8b, 8, 0), /not valid UTF-8/],
    [utf16le(`${MARK}"a"`).subarray(0, -1), /not valid UTF-16LE/],
    [utf16be(`${MARK}"\ud800"`), /not valid UTF-16BE/],
    [Uint8Array.of(0xff, 0xfe, 0, 0, 0x31, 0, 0, 0), /UTF-32/],
    [Uint8Array.of(0, 0, 0xfe, 0xff, 0, 0, 0, 0x31), /UTF-32/],
  ];
  for (const [bytes, message] of refusals) {
    fails(t, () => parse(bytes), 'BAD_TEXT', undefined, message);
  }
});

test('a changed byte never gives a replacement character', (t) => {
  for (let number = 0; number < 500; number++) {
    const random = createRandom(1, number);
    const bytes = utf8('{"a":"é一😀é一😀"}');
    bytes[6 + random.below(18)] = 0x80 + random.below(0x80);
    if (isUtf8(bytes)) t.deepEqual(parse(bytes), JSON.parse(bytes));
    else t.throws(() => parse(bytes), { code: 'BAD_TEXT' });
  }
});

/** typeson finds a shared buffer by its place in the order of keys alone. */
const countsBuffers = (writer, text) => writer !== 'typekeep' && text.includes('"index"');

for (const [order, compare] of Object.entries({ jsonbOrder, reverseOrder })) {
  test(`a document gives the same graph in ${order}`, async (t) => {
    for (const [writer, documents] of Object.entries(stored)) {
      for (const [name, text] of Object.entries(documents)) {
        if (countsBuffers(writer, text)) continue;
        const read = () => readerOf(typekeep, name).parseAsync(reorder(text, compare));
        t.is(await faultOf(writer, name, read, { ignoreKeyOrder: true }), undefined, name);
      }
    }
  });
}

test('shared buffers of ours survive any order of keys', (t) => {
  for (let number = 0; number < 200; number++) {
    const random = createRandom(2, number);
    const buffers = [0, 1, 2].map((byte) => Uint8Array.of(byte, byte).buffer);
    const owners = Array.from({ length: 8 }, (_, index) => [
      random.pick(['', 'k', 'key', '1']) + random.below(100) + index,
      random.below(3),
    ]);
    const hold = (buffer) => random.pick([buffer, new Uint8Array(buffer, 1), new DataView(buffer)]);
    const value = Object.fromEntries(owners.map(([key, byte]) => [key, hold(buffers[byte])]));
    const read = parse(reorder(stringify(value), random.pick([jsonbOrder, reverseOrder])));
    const found = new Map();
    for (const [key, byte] of owners) {
      const { buffer = read[key] } = read[key];
      t.is(new Uint8Array(buffer)[0], byte);
      t.is(buffer, found.get(byte) ?? buffer);
      found.set(byte, buffer);
    }
  }
});
