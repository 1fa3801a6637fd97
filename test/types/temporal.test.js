import 'temporal-polyfill/full/global';
import test from 'ava';
import { parse } from '../../index.ts';
import { fails } from '../support/failures.js';
import { documentOf } from '../support/web/documents.js';

const zoned = (text) => parse(documentOf('temporalZonedDateTime', text)).v;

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
