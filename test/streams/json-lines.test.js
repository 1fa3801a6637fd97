import test from 'ava';
import fc from 'fast-check';
import {
  builtin,
  createCodec,
  parseStream,
  stringifyStream,
  Typeson,
  TypesonError,
} from '../../index.ts';
import { values } from '../fixtures/values.js';
import { difference } from '../support/difference.js';

const utf8 = (text) => new TextEncoder().encode(text);
const utf16le = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const utf16be = (text) => utf16le(text).swap16();
const settled = () => new Promise((resolve) => setImmediate(resolve));
const limited = (maxLineLength) => new Typeson({ maxLineLength }).register(builtin);

function streamOf(chunks) {
  return new ReadableStream({
    start(controller) {
      for (const chunk of chunks) controller.enqueue(chunk);
      controller.close();
    },
  });
}

/** Reads slowly, so that an error has every chance to overtake the values before it. */
async function drain(readable, pause = settled) {
  const items = [];
  try {
    for await (const item of readable) {
      items.push(item);
      await pause();
    }
    return { items };
  } catch (error) {
    return { items, error };
  }
}

const write = (items, typeson) => drain(streamOf(items).pipeThrough(stringifyStream(typeson)));
const read = (chunks, typeson) => drain(streamOf(chunks).pipeThrough(parseStream(typeson)));

function cut(whole, positions) {
  const ends = [...positions.map((at) => at % (whole.length + 1)), whole.length];
  return ends.sort((a, b) => a - b).map((end, index) => whole.slice(ends[index - 1] ?? 0, end));
}

const singly = (whole) => Array.from({ length: whole.length }, (_, at) => whole.slice(at, at + 1));

test('both are TransformStreams', (t) => {
  t.true(stringifyStream() instanceof TransformStream);
  t.true(parseStream() instanceof TransformStream);
});

test('every fixture takes one line, and comes back', async (t) => {
  const originals = values.map(({ make }) => make());
  const { items: lines } = await write(originals);
  for (const line of lines) t.regex(line, /^[^\n]+\n$/);
  const { items, error } = await read([utf8(lines.join(''))]);
  t.is(error, undefined);
  t.is(items.length, values.length);
  values.forEach(({ name }, index) =>
    t.is(difference(items[index], originals[index]), undefined, name),
  );
});

test('null and undefined are values, even without a type for undefined', async (t) => {
  const items = [null, undefined, 0, '', false, undefined];
  for (const typeson of [undefined, new Typeson()]) {
    t.deepEqual(await read((await write(items, typeson)).items, typeson), { items });
  }
});

test('a value without any text is refused', async (t) => {
  const { items, error } = await write([1, () => {}], new Typeson());
  t.deepEqual(items, ['1\n']);
  t.like(error, { code: 'UNSUPPORTED_VALUE', line: 2 });
});

test('the writer names the line and the path of what it refuses', async (t) => {
  const { error } = await write([1, 2, { a: [new WeakMap()] }]);
  t.true(error instanceof TypesonError);
  t.like(error, { code: 'UNSUPPORTED_VALUE', line: 3, path: 'a.0' });
  t.regex(error.message, /^Line 3: At "a\.0"/);
});

test('chunks may be cut anywhere, in every encoding', async (t) => {
  // U+0A0A and U+0A00 hold the byte of a line feed in UTF-16.
  const items = ['é😀\u2028', { at: new Date(5), '\u0a0a': '\u0a00\ufeff' }, 12, null];
  const text = (await write(items)).items.join('\r\n');
  for (const whole of [text, `\ufeff${text}`, ...[utf8, utf16le, utf16be].map((to) => to(text))]) {
    t.deepEqual(await read(singly(whole)), { items });
    await fc.assert(
      fc.asyncProperty(fc.array(fc.nat(), { maxLength: 8 }), async (positions) =>
        t.deepEqual(await read(cut(whole, positions)), { items }),
      ),
      { seed: 5, numRuns: 40 },
    );
  }
});

test('marks, CRLF and blank lines are passed over, and the last line needs no end', async (t) => {
  const text = '\ufeff1\r\n\r\n \t\n\ufeff\n\ufeff2\n"last"';
  for (const chunk of [text, utf8(text)])
    t.deepEqual(await read([chunk]), { items: [1, 2, 'last'] });
  t.deepEqual(await read([]), { items: [] });
});

test('strings, buffers and views may follow each other', async (t) => {
  const view = new DataView(utf8('x3]\nx').buffer, 1, 3);
  t.deepEqual(await read(['[1,', utf8('2,').buffer, view]), { items: [[1, 2, 3]] });
  t.like((await read(['1\n', 5])).error, { code: 'BAD_TEXT', line: 2 });
});

test('a line may be longer than the pieces that bytes are decoded in', async (t) => {
  const item = 'é😀'.repeat(50_000);
  t.deepEqual(await read([utf8(`"${item}"\n1\n`)]), { items: [item, 1] });
});

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

const DAMAGE = {
  'no JSON': ['1\n2\n\n{"a":}\n3\n', { name: 'SyntaxError' }],
  'a cut object': ['1\n2\n\n{"a":1', { name: 'SyntaxError' }],
  'a cut number': ['1\n2\n\n123', { name: 'SyntaxError' }],
  'a bad payload': ['1\n2\n\n{"a":[],"$types":{"a":"date"}}\n', { code: 'BAD_PAYLOAD', path: 'a' }],
  'an unknown type': ['1\n2\n\n{"a":1,"$types":{"a":"x"}}\n', { code: 'UNREGISTERED_TYPE' }],
  'bad UTF-8': [bytes('1\n2\n\n"', [0xff], '"\n3\n'), { code: 'BAD_TEXT' }],
  'half a character before a line feed': [bytes('1\n2\n\n"', [0xc3], '\n'), { code: 'BAD_TEXT' }],
  'half a character at the end': [bytes('1\n2\n\n"a"', [0xf0, 0x9f]), { code: 'BAD_TEXT' }],
  'bad UTF-16LE': [utf16le('1\n2\n\n\udc00"\n'), { code: 'BAD_TEXT' }],
  'bad UTF-16BE': [utf16be('1\n2\n\n\udc00"\n'), { code: 'BAD_TEXT' }],
  'too many characters': [`1\n2\n\n"${'x'.repeat(49)}"\n3\n`, { code: 'LIMIT_EXCEEDED' }],
};

for (const [name, [input, expected]] of Object.entries(DAMAGE)) {
  test(`a line with ${name} fails with its number, after the values before it`, async (t) => {
    for (const chunks of [[input], singly(input)]) {
      const { items, error } = await read(chunks, limited(50));
      t.deepEqual(items, [1, 2]);
      t.like(error, { ...expected, line: 4 });
      t.regex(error.message, /^Line 4: /);
    }
  });
}

test('a file that is cut at any byte gives only whole values', async (t) => {
  const items = [12345, 'é😀', { a: 1n }, -1.5e300, true];
  const file = utf8((await write(items)).items.join(''));
  for (let length = 0; length <= file.length; length++) {
    const rest = file.subarray(0, length);
    const result = await read([rest]);
    const complete = rest.filter((byte) => byte === 10).length;
    t.deepEqual(result.items, items.slice(0, result.items.length));
    if (result.error)
      t.deepEqual([result.items.length, result.error.line], [complete, complete + 1]);
    else t.true(length === 0 || file[length - 1] === 10 || file[length] === 10);
  }
});

test('pipeTo delivers the values before a damaged line, and the source is cancelled', async (t) => {
  const items = [];
  let reason;
  const source = new ReadableStream({
    start: (controller) => controller.enqueue('1\n2\n3\n?\n'),
    cancel: (given) => void (reason = given),
  });
  const sink = new WritableStream({ write: (item) => settled().then(() => items.push(item)) });
  const error = await t.throwsAsync(source.pipeThrough(parseStream()).pipeTo(sink));
  await settled();
  t.deepEqual(items, [1, 2, 3]);
  t.is(reason, error);
});

test('a value outlives both the reader that asked for it and the next error', async (t) => {
  const { readable, writable } = parseStream(limited(5));
  const first = readable.getReader();
  const asked = t.throwsAsync(first.read());
  await settled();
  first.releaseLock();
  await asked;
  const written = t.throwsAsync(writable.getWriter().write('1\n"too long"\n'));
  await settled();
  const { items, error } = await drain(readable);
  t.deepEqual(items, [1]);
  t.is(await written, error);
});

test("a reviver's own error passes through, with the line", async (t) => {
  const failure = new SyntaxError('Mine');
  const fail = () => {
    throw failure;
  };
  const typeson = new Typeson().register({ mine: [() => false, String, fail] });
  const { error } = await read(['1\n{"a":1,"$types":{"a":"mine"}}\n'], typeson);
  t.is(error, failure);
  t.like(error, { message: 'Mine', line: 2 });
});

test('writer and reader agree on maxLineLength', async (t) => {
  const fits = 'é'.repeat(8);
  const { items, error } = await write([fits, `${fits}x`], limited(10));
  t.like(error, { code: 'LIMIT_EXCEEDED', line: 2 });
  const framed = `\ufeff${items[0].replace('\n', '\r\n')}`;
  t.deepEqual(await read(singly(utf8(framed)), limited(10)), { items: [fits] });
  t.like((await read(items, limited(9))).error, { code: 'LIMIT_EXCEEDED', line: 1 });
  for (const make of [stringifyStream, parseStream]) {
    t.throws(() => make(limited(NaN)), { code: 'BAD_OPTION' });
  }
});

test('a line without an end is refused as soon as it is too long', async (t) => {
  let pulls = 0;
  const endless = new ReadableStream({ pull: (c) => c.enqueue(utf8(`${pulls++}`.padEnd(100))) });
  const { error } = await drain(endless.pipeThrough(parseStream(limited(1000))));
  t.like(error, { code: 'LIMIT_EXCEEDED', line: 1 });
  t.true(pulls < 20);
});

test('async types keep their order', async (t) => {
  class Slow {
    constructor(turns) {
      this.turns = turns;
    }
  }
  const after = async (turns, result) => {
    for (let turn = 0; turn < turns; turn++) await settled();
    return result;
  };
  const typeson = new Typeson({ throwOnBadSyncType: true }).register({
    slow: {
      test: (value) => value instanceof Slow,
      replaceAsync: ({ turns }) => after(turns, turns),
      reviveAsync: (turns) => after(turns, new Slow(turns)),
    },
  });
  const items = [new Slow(9), 1, new Slow(0), { a: new Slow(4) }, 2];
  t.deepEqual(await read([(await write(items, typeson)).items.join('')], typeson), { items });
});

test('Blobs need no setup', async (t) => {
  const { items } = await read((await write([{ scan: new Blob(['ab'], { type: 'a/b' }) }])).items);
  t.deepEqual([await items[0].scan.text(), items[0].scan.type], ['ab', 'a/b']);
});

test('a value with a callable then is not awaited', async (t) => {
  class Lazy {
    then() {
      t.fail();
    }
  }
  const typeson = new Typeson().register({ Lazy });
  const lines = streamOf([new Lazy()]).pipeThrough(stringifyStream(typeson));
  t.true((await lines.pipeThrough(parseStream(typeson)).getReader().read()).value instanceof Lazy);
});

function counting(counts) {
  return new Typeson().register({
    counted: [(value) => value === 1n, () => ++counts.written, () => ++counts.read],
  });
}

test('nothing is written or revived far ahead of the reader, and cancelling reaches the source', async (t) => {
  const counts = { written: 0, read: 0 };
  const typeson = counting(counts);
  let reason;
  const endless = new ReadableStream({
    pull: (controller) => controller.enqueue(1n),
    cancel: (given) => void (reason = given),
  });
  const reader = endless
    .pipeThrough(stringifyStream(typeson))
    .pipeThrough(parseStream(typeson))
    .getReader();
  for (const value of [1, 2, 3]) t.like(await reader.read(), { value });
  await settled();
  t.is(counts.read, 3);
  t.true(counts.written <= 5);
  const enough = new Error('Enough');
  await reader.cancel(enough);
  await settled();
  t.is(reason, enough);
  t.deepEqual(Object.keys(enough), []);
});

test('backpressure and cancelling also hold inside one chunk', async (t) => {
  const counts = { written: 0, read: 0 };
  const typeson = counting(counts);
  const { readable, writable } = parseStream(typeson);
  const writer = writable.getWriter();
  writer.write(`${typeson.stringify(1n)}\n`.repeat(1000));
  const refusal = writer.write('1\n').catch((reason) => reason);
  const reader = readable.getReader();
  await reader.read();
  await settled();
  await reader.cancel('enough');
  t.is(await refusal, 'enough');
  t.is(counts.read, 1);
});

test('cancelling during the last line is quiet', async (t) => {
  const reader = streamOf(['1\n"last"']).pipeThrough(parseStream()).getReader();
  await reader.read();
  await settled();
  await t.notThrowsAsync(reader.cancel('enough'));
  await settled();
});

test('an abort reaches the reader, and the unfinished line is not delivered', async (t) => {
  const { readable, writable } = parseStream();
  const result = drain(readable);
  const writer = writable.getWriter();
  await writer.write('1\n"a"');
  await writer.abort('gone');
  t.deepEqual(await result, { items: [1], error: 'gone' });
});

test('a writer may use its buffer again once a write is done', async (t) => {
  const { readable, writable } = parseStream();
  const result = drain(readable);
  const writer = writable.getWriter();
  const buffer = new Uint8Array(5);
  for (const text of ['1\n2\n3', '4\n56\n']) {
    buffer.set(utf8(text));
    await writer.write(buffer);
  }
  await writer.close();
  t.deepEqual(await result, { items: [1, 2, 34, 56] });
});

test('lines may end in CR alone, mixed with other ends and cut anywhere', async (t) => {
  const text = '1\r{"a":"\\"{"}\r\r"é\u0d0d"\r\n[2]\n\r3\r';
  const items = [1, { a: '"{' }, 'é\u0d0d', [2], 3];
  for (const whole of [text, ...[utf8, utf16le, utf16be].map((to) => to(text))]) {
    for (const chunks of [[whole], singly(whole)]) t.deepEqual(await read(chunks), { items });
  }
  for (const whole of [utf8('1\r2\r\n\r?\r'), bytes('1\r2\r\n\r"', [0xff], '"\r')]) {
    for (const chunks of [[whole], singly(whole)]) {
      t.like(await read(chunks), { items: [1, 2], error: { line: 4 } });
    }
  }
});

test('a CR between the members of a value is white space', async (t) => {
  const text = '{"a":\r[1\r]\r}\n2\r\r\n';
  for (const chunks of [[text], singly(text)]) {
    t.deepEqual(await read(chunks), { items: [{ a: [1] }, 2] });
  }
});

test('an indented JSON file is named as the cause, and a cut line is not', async (t) => {
  for (const value of [{ a: [1] }, [{ a: 1 }]]) {
    const text = JSON.stringify(value, null, 2);
    for (const chunks of [[text], singly(text.replaceAll('\n', '\r\n'))]) {
      const { error } = await read(chunks);
      t.like(error, { name: 'SyntaxError', line: 1 });
      t.regex(error.message, /indented JSON file/);
    }
  }
  t.notRegex((await read(['{"a":1,'])).error.message, /indented/);
});

test('a parseStream may be transferred, and still fails after the values before', async (t) => {
  const stream = parseStream();
  await settled();
  const moved = structuredClone(stream, { transfer: [stream] });
  t.true(stream.readable.locked);
  const text = '1\n{"at":5,"$types":{"at":"date"}}\n3\n';
  const { items, error } = await drain(streamOf([text, `${text}?\n`]).pipeThrough(moved));
  t.deepEqual(items, [1, { at: new Date(5) }, 3, 1, { at: new Date(5) }, 3]);
  t.regex(error.message, /^Line 7: /);
});

test('both take a codec, with its maxLineLength', async (t) => {
  const codec = createCodec(builtin, { maxLineLength: 50 });
  const items = [new Date(5), undefined, 1n];
  t.deepEqual(await read((await write(items, codec)).items, codec), { items });
  t.like((await write(['x'.repeat(50)], codec)).error, { code: 'LIMIT_EXCEEDED', line: 1 });
  t.like((await read([`"${'x'.repeat(50)}"\n`], codec)).error, { code: 'LIMIT_EXCEEDED', line: 1 });
});

for (const isReadingOn of [true, false]) {
  test(`an abort stops a pipe inside a chunk, if reading ${isReadingOn ? 'goes on' : 'stops'}`, async (t) => {
    let cancelled;
    const source = new ReadableStream({
      start: (controller) => controller.enqueue(utf8('1\n'.repeat(3000))),
      cancel: (reason) => void (cancelled = reason),
    });
    const [controller, reason] = [new AbortController(), new Error('Enough')];
    const values = source.pipeThrough(parseStream(), { signal: controller.signal });
    const reader = values.getReader();
    await reader.read();
    reader.releaseLock();
    controller.abort(reason);
    if (!isReadingOn) t.is(await settled().then(() => cancelled), reason);
    const { items, error } = await drain(values, () => {});
    t.true(items.length < 5);
    t.true(error === reason && cancelled === reason);
  });
}

test('a bad line late in a chunk fails a pipe whose source is idle', async (t) => {
  let cancelled;
  const source = new ReadableStream({
    start: (controller) => controller.enqueue('1\n2\n3\n?\n'),
    cancel: (reason) => void (cancelled = reason),
  });
  const { items, error } = await drain(source.pipeThrough(parseStream()));
  await settled();
  t.deepEqual([items, error.line, cancelled], [[1, 2, 3], 4, error]);
});

test('a large buffer too may be used again once its write is done', async (t) => {
  const { readable, writable } = parseStream();
  const result = drain(readable, () => {});
  const writer = writable.getWriter();
  const buffer = utf8(`"${'a'.repeat(997)}"\n`.repeat(100));
  await writer.write(buffer);
  buffer.fill(0);
  await writer.close();
  t.deepEqual(await result, { items: Array(100).fill('a'.repeat(997)) });
});
