// ava fails a file that leaves an unhandled rejection, so each test here checks for those too.
import { createReadStream } from 'node:fs';
import test from 'ava';
import { fromStream, standard, stringify, toStream, Typeson } from '../../../index.ts';
import {
  counter,
  deferred,
  drain,
  linesOf,
  never,
  readLines,
  settled,
  silentStream,
  textOf,
  trip,
  yielding,
} from './support.js';

const ROOT = {
  stream: 1,
  value: { p: 1, rows: 2 },
  $types: { 'value.p': 'streamPromise', 'value.rows': 'streamIterable' },
};
const FIRST_ROW = { yield: 2, at: 0, value: 'first' };

test('a value that cannot be written fails the stream, and its parts are seen to', async (t) => {
  const [before, after] = [silentStream(), silentStream()];
  const rejecting = () => settled().then(() => Promise.reject(new Error('Unseen')));
  const value = [before.stream, rejecting(), new WeakMap(), after.stream, rejecting()];
  const error = await t.throwsAsync(textOf(toStream(value)), { code: 'UNSUPPORTED_VALUE' });
  t.is(error.path, 'value.2');
  t.deepEqual(await Promise.all([before.cancelled, after.cancelled]), [error, error]);
  await settled(10);
});

test('a later part that cannot be written is rejected, and the others go on', async (t) => {
  const rows = counter(5, (number) => (number === 1 ? new WeakMap() : number));
  const inner = yielding('kept');
  const back = await trip({
    bad: Promise.resolve({ inner, weak: new WeakSet() }),
    badReason: Promise.reject(() => {}),
    rows: rows.values,
    good: settled().then(() => ({ inner })),
  });
  await t.throwsAsync(back.bad, { name: 'TypesonError', message: /value\.weak/ });
  await t.throwsAsync(back.badReason, { name: 'TypesonError', message: /function/ });
  t.like(await drain(back.rows), { items: [0], error: { code: 'UNSUPPORTED_VALUE' } });
  await rows.closed;
  t.deepEqual(await drain((await back.good).inner), { items: ['kept'] });
});

test('a source that is locked, or fails before it is read, fails its own part', async (t) => {
  const locked = new ReadableStream();
  locked.getReader();
  const missing = createReadStream(new URL('missing', import.meta.url));
  const stream = toStream({ locked, missing });
  await new Promise((resolve) => missing.on('close', resolve));
  const back = await fromStream(stream);
  t.like((await drain(back.locked)).error, { name: 'TypeError' });
  t.like((await drain(back.missing)).error, { code: 'ENOENT' });
});

test('rejections are handled on both sides, read or not', async (t) => {
  const value = () => [
    Promise.reject(new Error('A')),
    Promise.resolve([Promise.reject(new Error('B'))]),
  ];
  toStream(value());
  t.is((await trip(value())).length, 2);
  await settled();
});

test('a stream that is cut at any character gives whole values, or errors with the line', async (t) => {
  const text = await textOf(
    toStream({ p: Promise.resolve(new Blob(['ab'])), rows: yielding(10, 20) }),
  );
  for (let length = 0; length < text.length - 1; length++) {
    const rest = text.slice(0, length);
    const errors = [];
    const note = (error) => void errors.push(error);
    const back = await fromStream([rest]).catch(note);
    if (back) {
      const [blob, { items, error }] = [await back.p.catch(note), await drain(back.rows)];
      if (blob) t.is(await blob.text(), 'ab');
      t.deepEqual(items, [10, 20].slice(0, error ? items.length : 2));
      if (error) note(error);
    }
    t.true(errors.length > 0);
    for (const { line, message } of errors) {
      t.is(line, rest.split('\n').length);
      t.regex(message, /^Line \d+: /);
    }
  }
});

const DAMAGE = {
  'no JSON': ['{"yield":}', { name: 'SyntaxError' }],
  'no object': ['null', { code: 'BAD_DOCUMENT' }],
  'an unknown part': [{ resolve: 9 }, { code: 'BAD_DOCUMENT' }],
  'a value for a promise': [{ yield: 1, at: 0 }, { code: 'BAD_DOCUMENT' }],
  'a result for an iterable': [{ resolve: 2, at: 1 }, { code: 'BAD_DOCUMENT' }],
  'a repeated value': [FIRST_ROW, { code: 'BAD_DOCUMENT' }],
  'an end after a lost value': [{ return: 2, at: 2 }, { code: 'BAD_DOCUMENT' }],
  'a second root': [ROOT, { code: 'BAD_DOCUMENT' }],
  'an open part to forget': [{ forget: [1] }, { code: 'BAD_DOCUMENT' }],
  'an unknown type': [
    { resolve: 1, value: 1, $types: { value: 'x' } },
    { code: 'UNREGISTERED_TYPE' },
  ],
  'a part of another kind': [
    { resolve: 1, value: 2, $types: { value: 'streamReadable' } },
    { code: 'BAD_PAYLOAD' },
  ],
  'a promise that holds itself': [
    { resolve: 1, value: 1, $types: { value: 'streamPromise' } },
    { code: 'BAD_DOCUMENT' },
  ],
  'a promise as its root': [
    { $: 1, $types: { $: { '': 'streamPromise' } } },
    { code: 'BAD_DOCUMENT' },
  ],
  'a promise as its first segment': [
    { $: [1], $types: { $: { '': '#segments', 0: 'streamPromise' } } },
    { code: 'BAD_DOCUMENT' },
  ],
  'bytes that were not announced': [{ bytes: 1, at: 0, value: 'AA==' }, { code: 'BAD_DOCUMENT' }],
  'a vast claim': [{ attach: 1, value: [['buffer', 2 ** 40]] }, { code: 'LIMIT_EXCEEDED' }],
};

for (const [name, [line, expected]] of Object.entries(DAMAGE)) {
  test(`a line with ${name} fails all that is open, and cancels the source`, async (t) => {
    const text = [ROOT, FIRST_ROW, line].map(
      (each) => `${each.length ? each : JSON.stringify(each)}\n`,
    );
    let reason;
    const source = new ReadableStream({
      start: (controller) => controller.enqueue(text.join('')),
      cancel: (given) => void (reason = given),
    });
    const { p, rows } = await fromStream(source);
    const error = await t.throwsAsync(p);
    t.like(error, { ...expected, line: 3 });
    t.deepEqual(await drain(rows), { items: ['first'], error });
    t.is(reason, error);
  });
}

test('other input is named for what it is', async (t) => {
  await t.throwsAsync(fromStream(stringify({ at: new Date(5) })), { message: /with parse/ });
  await t.throwsAsync(fromStream('{\n  "stream": 1\n}'), { message: /indented/ });
  await t.throwsAsync(readLines([{ stream: 2 }]), { message: /version 1/ });
});

test("the source's own error fails what is open", async (t) => {
  const failure = new Error('Reset');
  async function* source() {
    yield `${JSON.stringify(ROOT)}\n`;
    throw failure;
  }
  await t.throwsAsync((await fromStream(source())).p, { is: failure });
  t.is(failure.line, 2);
});

test('a stream cannot make the reader call a then', async (t) => {
  class Lazy {
    then() {
      t.fail();
    }
  }
  const method = { test: () => false, revive: () => () => t.fail() };
  const codec = new Typeson().register([standard, { Lazy, method }]);
  const read = (...lines) => readLines(lines, codec);
  t.true((await trip(new Lazy(), codec)) instanceof Lazy);
  t.deepEqual(await trip({ then: 1, '': '"":' }), { then: 1, '': '"":' });

  const lazy = { value: {}, $types: { value: 'Lazy' } };
  const { p, rows } = await read(ROOT, { ...FIRST_ROW, ...lazy }, { resolve: 1, ...lazy });
  t.true((await rows.next()).value instanceof Lazy);
  await t.throwsAsync(p, { code: 'BAD_DOCUMENT' });
  for (const line of [
    '{"stream":1,"$types":{"" :"Lazy"}}',
    '{"stream":1,"then":0,"$types":{"then":"method"}}',
    '{"stream":1,"\\u0074hen":0,"$types":{"t\\u0068en":"method"}}',
  ]) {
    await read(line).catch(() => {});
    // After an attachment, a line is read asynchronously.
    await t.throwsAsync(read({ attach: 0, value: [] }, line), { code: 'BAD_DOCUMENT' });
  }
});

test('a promise as the root of an asynchronous line is not waited for', async (t) => {
  for (const line of [
    { $: 1, $types: { $: { '': 'streamPromise' } } },
    { $: [1], $types: { $: { '': '#segments', 0: 'streamPromise' } } },
  ]) {
    const { p } = await readLines([ROOT, { attach: 1, value: [] }, line]);
    await t.throwsAsync(p, { code: 'BAD_DOCUMENT' });
  }
});

test('writer and reader agree on maxOpenParts', async (t) => {
  const settledParts = (count) => Array.from({ length: count }, async () => 1);
  const options = { maxOpenParts: 3 };
  t.deepEqual(await Promise.all(await trip(settledParts(3), undefined, options)), [1, 1, 1]);
  const expected = { code: 'LIMIT_EXCEEDED', message: /maxOpenParts/ };
  await t.throwsAsync(linesOf(settledParts(4), undefined, options), expected);
  await t.throwsAsync(fromStream(toStream(settledParts(4)), undefined, options), expected);
  const [later] = await trip([Promise.resolve([never(), never(), never()])], undefined, options);
  await t.throwsAsync(later, expected);
});

test('writer and reader agree on maxLineLength, and a bad limit is refused', async (t) => {
  const codec = new Typeson({ maxLineLength: 5000 }).register(standard);
  const long = 'x'.repeat(5000);
  await t.throwsAsync((await trip([Promise.resolve(long)], codec))[0], { code: 'LIMIT_EXCEEDED' });
  await t.throwsAsync(fromStream(toStream(long), codec), { code: 'LIMIT_EXCEEDED' });
  t.throws(() => toStream(1, codec, { maxOpenParts: NaN }), { code: 'BAD_OPTION' });
  await t.throwsAsync(fromStream([], codec, { maxWaitingSize: -1 }), { code: 'BAD_OPTION' });
});

test('a line that waits for an asynchronous type leaves no other unattended', async (t) => {
  class Slow {}
  const payload = deferred();
  const slow = {
    test: (value) => value instanceof Slow,
    replaceAsync: () => payload.promise,
    revive: () => new Slow(),
  };
  const codec = new Typeson().register([standard, { slow }]);
  const missing = createReadStream(new URL('missing', import.meta.url));
  const later = Promise.resolve({ missing, inner: Promise.reject(new Error('Inner')) });
  const arriving = trip({ slow: new Slow(), later }, codec);
  await new Promise((resolve) => missing.on('close', resolve));
  payload.resolve(1);
  const back = await (await arriving).later;
  await t.throwsAsync(back.inner, { message: 'Inner' });
  t.like((await drain(back.missing)).error, { code: 'ENOENT' });
});

test('options or a preset in the place of the codec are refused with the remedy', async (t) => {
  const expected = { code: 'BAD_OPTION', message: /createCodec.*options third/ };
  for (const codec of [{ signal: AbortSignal.abort() }, standard, null]) {
    t.throws(() => toStream(1, codec), expected);
    await t.throwsAsync(fromStream([], codec), expected);
  }
});
