import test from 'ava';
import {
  createCodec,
  fromStream,
  parseStream,
  standard,
  stringifyStream,
  toResponse,
  toStream,
  Typeson,
} from '../../index.ts';
import { drain, silentStream, textOf, yielding } from './deferred/support.js';

const typeson = new Typeson().register(standard);
const CODECS = [undefined, createCodec(standard), typeson];

/** Each gives text. The first two put the value in a later line too, where it matters most. */
const WRITERS = {
  toStream: (value, ...rest) => textOf(toStream([value, yielding(value)], ...rest)),
  toResponse: (value, ...rest) => toResponse([value, Promise.resolve(value)], ...rest).text(),
  stringifyStream: (value, ...rest) =>
    textOf(ReadableStream.from([value]).pipeThrough(stringifyStream(...rest))),
};

/** Each reads a line whose `value` is the document's value. */
const READERS = {
  fromStream: (line, ...rest) => fromStream(JSON.stringify({ stream: 1, ...line }), ...rest),
  async parseStream(line, ...rest) {
    const values = ReadableStream.from([JSON.stringify(line)]).pipeThrough(parseStream(...rest));
    const { items, error } = await drain(values);
    if (error) throw error;
    return items[0].value;
  },
};

const ALL = Object.entries({ ...WRITERS, ...READERS });
const failure = Object.assign(new Error('No'), { stack: 'STACK', token: 'TOKEN' });

test("each writer honours a codec's options, for the one call", async (t) => {
  for (const [name, write] of Object.entries(WRITERS)) {
    for (const codec of CODECS) {
      t.notRegex(await write(failure, codec, { errorFields: false }), /TOKEN/, name);
      t.notRegex(await write(failure, codec, { errorStack: false }), /STACK/, name);
      t.regex(await write(failure, codec), /STACK.*TOKEN/, name);
      t.notRegex(await write('<', codec, { htmlSafe: true }), /</, name);
      t.regex(await write({ f() {}, kept: 1 }, codec, { onUnsupported: 'omit' }), /kept/, name);
      await t.throwsAsync(write('x'.repeat(99), codec, { maxLineLength: 99 }), {
        message: /maxLineLength \(99\)/,
      });
    }
  }
});

test("the call's options go over the codec's, unless they are undefined", async (t) => {
  const own = { errorStack: false, errorFields: false };
  for (const write of Object.values(WRITERS)) {
    for (const codec of [createCodec(standard, own), new Typeson(own).register(standard)]) {
      const text = await write(failure, codec, { errorStack: true, errorFields: undefined });
      t.true(text.includes('STACK') && !text.includes('TOKEN'));
    }
  }
});

test("each reader honours a codec's options", async (t) => {
  const dangling = { value: { a: '#b' }, $types: { 'value.a': '#' } };
  const big = { value: '12345', $types: { value: 'bigint' } };
  for (const read of Object.values(READERS)) {
    for (const codec of CODECS) {
      t.deepEqual(await read(dangling, codec, { onDanglingReference: 'omit' }), {});
      t.is(await read(big, codec), 12345n);
      for (const options of [{ maxBigIntDigits: 2 }, { maxLineLength: 9 }]) {
        await t.throwsAsync(read(big, codec, options), { code: 'LIMIT_EXCEEDED' });
      }
    }
  }
});

test("a Typeson's own options are honoured with one, and refused with a codec", async (t) => {
  const value = { [Symbol.for('key')]: 1 };
  const options = { iterateSymbols: true };
  for (const write of Object.values(WRITERS)) {
    t.regex(await write(value, typeson, options), /\$symbolKeys/);
    await t.throwsAsync(async () => write(value, createCodec(standard), options), {
      code: 'BAD_OPTION',
      message: /iterateSymbols needs Typeson/,
    });
  }
});

test('every function refuses slips, replacers and options that belong elsewhere', async (t) => {
  for (const [options, message] of [
    [{ errorfields: false }, /Did you mean errorFields/],
    [{ maxOpenPart: 1 }, /Did you mean maxOpenParts/],
    [{ singal: AbortSignal.abort() }, /Did you mean signal/],
    [{ onUnsupported: 'skip' }, /one of/],
    [{ returnTypeNames: true }, /Pass it to encapsulate/],
    [{ fallback: 0 }, /Pass it to register/],
    [{ sync: true }, /always waits/],
    [() => {}, /no replacer/],
    [['id'], /no replacer/],
  ]) {
    for (const [name, call] of ALL) {
      const expected = { code: 'BAD_OPTION', message };
      await t.throwsAsync(async () => call({}, typeson, options), expected, name);
    }
  }
  t.throws(() => toStream(1, undefined, { status: 404 }), { message: /Pass it to toResponse/ });
  for (const make of [stringifyStream, parseStream]) {
    t.throws(() => make(undefined, { signal: AbortSignal.abort() }), { message: /pipeThrough/ });
    t.throws(() => make({ errorStack: false }), { code: 'BAD_OPTION', message: /options second/ });
  }
});

test("options of one's own pass", async (t) => {
  for (const [name, call] of ALL) {
    await t.notThrowsAsync(call({ value: 1 }, undefined, { locale: 'cy', method: 'GET' }), name);
  }
});

test('a writer that refuses its options leaves the sources to the caller', (t) => {
  const { stream } = silentStream();
  t.throws(() => toStream(stream, undefined, { errorstack: false }));
  t.throws(() => toResponse(stream, undefined, { statusText: '\n' }));
  t.false(stream.locked);
});

test('options that a codec inherits count in its streams too', async (t) => {
  const options = Object.create({ errorStack: false });
  const error = Object.assign(new Error('no'), { stack: 'SECRET' });
  t.true((await textOf(toStream(error))).includes('SECRET'));
  for (const codec of [createCodec(standard, options), new Typeson(options).register(standard)]) {
    t.false((await textOf(toStream(error, codec))).includes('SECRET'));
  }
});
