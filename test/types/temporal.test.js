import 'temporal-polyfill/full/global';
import test from 'ava';
import * as ours from '../../index.ts';
import { difference } from '../support/difference.js';
import { fails } from '../support/failures.js';
import { theirs } from '../support/reference.js';
import { crossings } from '../support/trips.js';
import { documentOf } from '../support/web/documents.js';

const { parse, stringify, Typeson } = ours;

const zoned = (text) => parse(documentOf('temporalZonedDateTime', text)).v;

const trip = (value) => parse(stringify({ value })).value;
const theirReader = new theirs.Typeson().register([theirs.builtin, theirs.temporal]);
const theyRead = (value) => theirReader.parse(stringify({ value })).value;
const payloadOf = (value) => JSON.parse(stringify({ value })).value;

test('a ZonedDateTime whose zone has changed its rules opens at the same instant', (t) => {
  for (const [time, zone] of [
    ['2027-01-15T12:00:00-08:00', 'America/Vancouver'],
    ['2027-01-15T12:00:00-07:00', 'America/Vancouver'],
    ['2023-01-15T12:00:00.000000001-02:00', 'America/Sao_Paulo'],
    ['2020-03-29T02:30:00+01:00', 'Europe/Berlin'],
  ]) {
    const copy = zoned(`${time}[${zone}]`);
    t.true(copy.toInstant().equals(time));
    t.is(copy.timeZoneId, zone);
  }
});

test('an offset that the text has rounded keeps its seconds', (t) => {
  const time = new Temporal.ZonedDateTime(-4n * 10n ** 18n, 'America/New_York');
  t.true(zoned(time.toJSON()).equals(time));
});

test('a zone or calendar under a name that Temporal has dropped gets its present name', (t) => {
  t.is(zoned('2020-01-15T12:00:00-08:00[PST]').timeZoneId, 'America/Los_Angeles');
  const date = parse(documentOf('temporalPlainDate', '2020-01-15[u-ca=islamicc]')).v;
  t.is(date.calendarId, 'islamic-civil');
});

test('a zone or calendar that the runtime lacks is named, and is not called damage', (t) => {
  const time = '2020-01-15T12:00:00+01:00';
  fails(t, () => zoned(`${time}[Mars/Olympus]`), 'MISSING_GLOBAL', 'v', /zone Mars\/Olympus/);
  fails(t, () => zoned(`${time}[UTC][u-ca=martian]`), 'MISSING_GLOBAL', 'v', /calendar martian/);
  for (const text of [time, `${time}[?]`, '2020-13-15T12:00:00+01:00[Mars/Olympus]']) {
    fails(t, () => zoned(text), 'BAD_PAYLOAD', 'v');
  }
});

test('Temporal values keep type and value, also towards typeson', (t) => {
  const { Temporal } = globalThis;
  const zoned = Temporal.ZonedDateTime.from(
    '2026-10-25T01:30:00.000000001+00:00[Europe/London][u-ca=gregory]',
  );
  const value = [
    zoned,
    zoned.toInstant(),
    zoned.toPlainDate(),
    zoned.toPlainDateTime(),
    zoned.toPlainTime(),
    zoned.toPlainDate().toPlainYearMonth(),
    zoned.toPlainDate().toPlainMonthDay(),
    Temporal.Duration.from('-P1Y2DT3.5S'),
  ];
  for (const copy of crossings('temporal', value)) t.is(difference(copy, value), undefined);
  const text = new Typeson()
    .register(ours.temporal)
    .stringify(Temporal.Duration.from({ milliseconds: 1500 }));
  for (const library of [ours, theirs])
    t.is(new library.Typeson().register(library.temporal).parse(text).milliseconds, 1500);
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
