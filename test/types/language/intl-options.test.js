import 'temporal-polyfill/global';
import test from 'ava';
import fc from 'fast-check';
import { parse, stringify } from '../../../index.ts';
import { fails } from '../../support/failures.js';
import { theirs } from '../../support/reference.js';
import { documentOf } from '../../support/web/documents.js';

const VALUES = [
  Temporal.Instant.from('2001-09-09T15:40Z'),
  Temporal.PlainTime.from('13:02:03'),
  Temporal.PlainDate.from('2020-01-02'),
  Temporal.PlainDateTime.from('2020-01-02T13:02:03'),
  1e12,
];

const outputsOf = (formatter) =>
  VALUES.map((value) => {
    try {
      return formatter.format(value);
    } catch (error) {
      return error.name;
    }
  });

const trip = (value) => parse(stringify({ value })).value;
const theirReader = new theirs.Typeson().register([theirs.builtin, theirs.temporal]);
const theyRead = (value) => theirReader.parse(stringify({ value })).value;
const TIMES = [Date.UTC(2001, 1, 3, 0, 5, 6, 7), Date.UTC(2020, 10, 23, 15, 45, 56), -5e11];
const oneOf = (...values) => fc.constantFrom(undefined, ...values);
const locales = fc.constantFrom(...'en es ja zh ko de fr ru pt ar th fi cs vi ca lt'.split(' '));
const NUMBERS = [0, 1, -1234.5678, 0.012345, 1234567.891, 99.95];
const payloadOf = (value) => JSON.parse(stringify({ value })).value;

test('a DateTimeFormat formats Temporal values as before', (t) => {
  const formatters = ['en-US', 'de', 'ja'].flatMap((locale) =>
    [
      undefined,
      { hour12: false },
      { timeZone: 'Asia/Tokyo', timeZoneName: 'short' },
      { year: 'numeric', month: 'numeric', day: 'numeric' },
      { hour: 'numeric' },
      { dateStyle: 'long' },
    ].map((options) => new Intl.DateTimeFormat(locale, options)),
  );
  t.deepEqual(parse(stringify(formatters)).map(outputsOf), formatters.map(outputsOf));
});

test('a zone that the runtime lacks is named, and is not called damage', (t) => {
  const read = (options) => () => parse(documentOf('IntlDateTimeFormat', options));
  fails(
    t,
    read({ locale: 'en', timeZone: 'Mars/Olympus' }),
    'MISSING_GLOBAL',
    'v',
    /Mars\/Olympus/,
  );
  fails(t, read({ locale: 'en', timeZone: '?' }), 'BAD_PAYLOAD', 'v');
  fails(t, read({ locale: 'en', timeZone: 'Mars/Olympus', day: '?' }), 'BAD_PAYLOAD', 'v');
});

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
