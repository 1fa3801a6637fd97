// Values that their platform does not rebuild from the obvious payload.
import 'temporal-polyfill/global';
import test from 'ava';
import fc from 'fast-check';
import {
  createCodec,
  cryptokey,
  file,
  parse,
  parseAsync,
  standard,
  stringify,
  stringifyAsync,
  Typeson,
} from '../../index.ts';
import { fails } from '../support/failures.js';
import { theirs } from '../support/reference.js';
import { documentOf } from '../support/web/documents.js';

const trip = (value) => parse(stringify({ value })).value;
const payloadOf = (value) => JSON.parse(stringify({ value })).value;
const theirReader = new theirs.Typeson().register([theirs.builtin, theirs.temporal]);
const theyRead = (value) => theirReader.parse(stringify({ value })).value;

const TIMES = [Date.UTC(2001, 1, 3, 0, 5, 6, 7), Date.UTC(2020, 10, 23, 15, 45, 56), -5e11];
const NUMBERS = [0, 1, -1234.5678, 0.012345, 1234567.891, 99.95];

test('a DateTimeFormat that its resolved options do not rebuild comes back exact', (t) => {
  for (const formatter of [
    new Intl.DateTimeFormat('es', { year: 'numeric', month: 'long' }),
    new Intl.DateTimeFormat('ja', { year: 'numeric', month: 'long', day: 'numeric' }),
    new Intl.DateTimeFormat('zh-u-ca-chinese', { year: 'numeric', month: 'long' }),
    new Intl.DateTimeFormat('pl', { year: 'numeric', day: '2-digit', timeZone: 'Asia/Kathmandu' }),
  ]) {
    for (const copy of [trip(formatter), theyRead(formatter)]) {
      t.deepEqual(TIMES.map(copy.format), TIMES.map(formatter.format));
      t.deepEqual(copy.resolvedOptions(), formatter.resolvedOptions());
    }
  }
});

test('a DateTimeFormat with a style, whose hour12 overrules its locale, is exact or refused', (t) => {
  for (const locale of ['en', 'de', 'ja-u-ca-japanese']) {
    for (const hourCycle of ['h11', 'h12', 'h23', 'h24']) {
      for (const options of [{ hour12: true }, { hour12: false, dateStyle: 'full' }]) {
        const tag = new Intl.Locale(locale, { hourCycle });
        const formatter = new Intl.DateTimeFormat(tag, { timeStyle: 'short', ...options });
        let copy;
        try {
          copy = trip(formatter);
        } catch (error) {
          t.like(error, { code: 'UNSUPPORTED_VALUE', path: 'value' });
          continue;
        }
        t.deepEqual(TIMES.map(copy.format), TIMES.map(formatter.format));
        t.deepEqual(copy.resolvedOptions(), formatter.resolvedOptions());
      }
    }
  }
});

test('a month that looks the same in several widths keeps its width in a range', (t) => {
  const formatter = new Intl.DateTimeFormat('bg', {
    ...{ month: '2-digit', weekday: 'long' },
    ...{ hour: 'numeric', second: '2-digit', fractionalSecondDigits: 3 },
  });
  const range = [1e12, 1e12 + 36e5];
  t.is(trip(formatter).formatRange(...range), formatter.formatRange(...range));
});

const oneOf = (...values) => fc.constantFrom(undefined, ...values);
const locales = fc.constantFrom(...'en es ja zh ko de fr ru pt ar th fi cs vi ca lt'.split(' '));

test('any DateTimeFormat formats as before, or is refused', (t) => {
  const digits = oneOf('numeric', '2-digit');
  const options = fc.record({
    ...{ year: digits, day: digits, hour: digits, minute: digits, second: digits },
    month: oneOf('numeric', '2-digit', 'long', 'short', 'narrow'),
    weekday: oneOf('long', 'short'),
    timeZoneName: oneOf('short'),
    hour12: oneOf(true, false),
    timeZone: oneOf('America/St_Johns'),
  });
  let refused = 0;
  for (const [locale, given] of fc.sample(fc.tuple(locales, options), { seed: 1, numRuns: 300 })) {
    const formatter = new Intl.DateTimeFormat(locale, given);
    let copy;
    try {
      copy = trip(formatter);
    } catch (error) {
      t.like(error, { code: 'UNSUPPORTED_VALUE', path: 'value' });
      refused++;
      continue;
    }
    t.deepEqual(TIMES.map(copy.format), TIMES.map(formatter.format));
  }
  t.true(refused < 6, `${refused} were refused`);
});

test('any NumberFormat formats as before', (t) => {
  const options = fc.record({
    style: oneOf('percent'),
    notation: oneOf('compact', 'scientific'),
    maximumFractionDigits: oneOf(0, 3),
    maximumSignificantDigits: oneOf(2, 9),
    roundingPriority: oneOf('morePrecision', 'lessPrecision'),
    roundingMode: oneOf('ceil'),
    trailingZeroDisplay: oneOf('stripIfInteger'),
  });
  for (const [locale, given] of fc.sample(fc.tuple(locales, options), { seed: 1, numRuns: 500 })) {
    const formatter = new Intl.NumberFormat(locale, given);
    t.deepEqual(
      NUMBERS.map(trip(formatter).format),
      NUMBERS.map(formatter.format),
      JSON.stringify(given),
    );
  }
});

test('a formatter that its resolved options rebuild is written as those', (t) => {
  class Loud extends Intl.NumberFormat {
    format(number) {
      return `${super.format(number)}!`;
    }
  }
  for (const formatter of [
    new Intl.DateTimeFormat('es', { dateStyle: 'long' }),
    new Intl.DateTimeFormat('en', { hour: 'numeric' }),
    new Intl.Collator('de', { numeric: true }),
    new Loud('de'),
  ]) {
    t.is(JSON.stringify(payloadOf(formatter)), JSON.stringify(formatter.resolvedOptions()));
  }
});

test('a ZonedDateTime that its text does not tell comes back equal', (t) => {
  const earliest = -864n * 10n ** 19n;
  for (const [nanoseconds, zone, calendar] of [
    [earliest, 'America/New_York'],
    [earliest, '-05:00', 'gregory'],
    [-543069620n * 10n ** 9n, 'Pacific/Niue'],
  ]) {
    const time = new Temporal.ZonedDateTime(nanoseconds, zone, calendar);
    t.true(trip(time).equals(time));
    t.true(theyRead(time).equals(time));
  }
});

test('a month or a day of the year keeps its hidden field', (t) => {
  for (const value of [
    new Temporal.PlainYearMonth(2020, 1, 'iso8601', 15),
    new Temporal.PlainYearMonth(-271821, 4, 'gregory', 19),
    new Temporal.PlainMonthDay(1, 15, 'iso8601', 2001),
    new Temporal.PlainMonthDay(1, 1, 'gregory', -5),
  ]) {
    t.true(trip(value).equals(value));
    t.is(theyRead(value).monthCode, value.monthCode);
  }
  const impossible = documentOf('temporalPlainYearMonth', '2020-02-30[u-ca=iso8601]');
  fails(t, () => parse(impossible), 'BAD_PAYLOAD', 'v');
});

test('other Temporal values are written as their JSON', (t) => {
  for (const value of [
    new Temporal.ZonedDateTime(-4n * 10n ** 18n, 'America/New_York'),
    new Temporal.PlainYearMonth(2020, 1),
    new Temporal.PlainYearMonth(2020, 1, 'gregory'),
    new Temporal.PlainMonthDay(2, 29),
  ]) {
    t.is(payloadOf(value), value.toJSON());
    t.true(trip(value).equals(value));
  }
});

test('a File keeps an infinite time, with or without the types of numbers', async (t) => {
  for (const types of [file, standard]) {
    const typeson = new Typeson().register(types);
    for (const lastModified of [Infinity, -Infinity, 1.5]) {
      const text = await typeson.stringifyAsync(new File([], 'a', { lastModified }));
      t.is(typeson.parse(text).lastModified, lastModified);
    }
  }
  const payload = { type: '', stringContents: '', name: 'a', lastModified: 'Infinity' };
  t.is(parse(documentOf('file', payload, { lastModified: 'infinity' })).v.lastModified, Infinity);
});

const hmacDocument = (bytes, length) =>
  documentOf('cryptokey', {
    jwk: { kty: 'oct', k: Buffer.alloc(bytes, 0xf0).toString('base64url') },
    algorithm: { name: 'HMAC', hash: { name: 'SHA-256' }, length },
    usages: ['sign'],
  });

test('an HMAC key keeps a length that is not whole bytes', async (t) => {
  // Firefox makes 12 bytes for 100 bits, and Chromium 13.
  for (const bytes of [12, 13]) {
    const key = await parseAsync(
      await stringifyAsync((await parseAsync(hmacDocument(bytes, 100))).v),
    );
    t.is(key.algorithm.length, 100);
    t.deepEqual(Buffer.from(await crypto.subtle.exportKey('raw', key)), Buffer.alloc(bytes, 0xf0));
  }
  await t.throwsAsync(parseAsync(hmacDocument(20, 100)), { code: 'BAD_PAYLOAD' });
});

const leavesPromiseOfKey = test.macro(async (t, Engine) => {
  const typeson = new Engine().register(cryptokey);
  t.is((await typeson.parse(hmacDocument(16, 128)).v).algorithm.length, 128);
  // Ava fails on a rejection that nothing handles.
  typeson.parse(hmacDocument(20, 100));
  await t.throwsAsync(typeson.parse(hmacDocument(20, 100)).v, { code: 'BAD_PAYLOAD' });
});

test("a Typeson's parse leaves a promise for a key", leavesPromiseOfKey, Typeson);
test("on typeson's engine, parse leaves a promise for a key", leavesPromiseOfKey, theirs.Typeson);

test('the methods that give no promises refuse a key', (t) => {
  const text = hmacDocument(16, 128);
  fails(t, () => new Typeson().register(cryptokey).parseSync(text), 'ASYNC_REQUIRED', 'v');
  fails(t, () => createCodec(cryptokey).parse(text), 'ASYNC_REQUIRED', 'v');
  fails(t, () => parse(text), 'ASYNC_REQUIRED', 'v');
});
