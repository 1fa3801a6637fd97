import 'temporal-polyfill/global';
import test from 'ava';
import { parse, stringify } from '../../../index.ts';
import { fails } from '../../support/failures.js';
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
