// Runs one task of updates.test.js, named by the first argument, and prints its result as JSON.
import { readFileSync } from 'node:fs';
import { clone, parse, stringify } from 'typekeep';
import { structuredClone as shim } from 'typekeep/clone';

if (!globalThis.Temporal) await import('temporal-polyfill/full/global');

function attempt(run) {
  try {
    return run();
  } catch (error) {
    return error.name;
  }
}

/** What must stay the same under any data. The words of a formatter may change; its fields not. */
const factsOf = ({ times, dates, formatters }) => ({
  instants: times.map((time) => `${time.epochNanoseconds}`),
  days: dates.map((date) => `${date.withCalendar('iso8601')}`),
  locales: formatters.map((formatter) => formatter.resolvedOptions().locale),
  showsTime: /\d:\d\d/.test(formatters[0].format(times[0].toInstant())),
});

function write() {
  const zones = ['America/Vancouver', 'Europe/Kyiv', 'Europe/Kiev', 'Asia/Choibalsan', '+05:45'];
  const calendars = ['gregory', 'hebrew', 'japanese', 'chinese', 'islamic-umalqura', 'ethioaa'];
  const times = [...zones, 'US/Pacific-New', 'Canada/East-Saskatchewan']
    .map((zone) => attempt(() => Temporal.ZonedDateTime.from(`2027-01-15T12:00[${zone}]`)))
    .filter((time) => time !== 'RangeError');
  const value = {
    times,
    dates: calendars.map((calendar) => new Temporal.PlainDate(2027, 1, 15, calendar)),
    formatters: [
      new Intl.DateTimeFormat('en-US'),
      ...['iw', 'no', 'sh', 'tl', 'en-u-ca-islamicc'].map((tag) => new Intl.DateTimeFormat(tag)),
      new Intl.DateTimeFormat('uk', { timeZone: 'Europe/Kiev', timeStyle: 'full' }),
      new Intl.NumberFormat('hr', { style: 'currency', currency: 'HRK', notation: 'compact' }),
      new Intl.Collator('de-u-co-phonebk'),
    ],
  };
  return { text: stringify(value), facts: factsOf(value) };
}

function copyWasmViews() {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 4 });
  const buffer = memory.toResizableBuffer();
  new Uint8Array(buffer).fill(7);
  const views = [new Int32Array(buffer), new Int32Array(buffer, 0, 16_384), new DataView(buffer)];
  const describe = (copyOf) =>
    views.map((view) => {
      const copy = copyOf(view);
      copy.buffer.resize(70_000);
      return [copy.byteLength, new Uint8Array(copy.buffer)[65_535]];
    });
  return {
    copies: [(view) => parse(stringify(view)), clone, shim].map(describe),
    native: describe(structuredClone),
    byteLength: buffer.byteLength,
  };
}

function formatTemporal() {
  const values = [Temporal.Instant.from('2001-09-09T15:40Z'), Temporal.PlainTime.from('13:02')];
  const formatters = [{}, { timeZoneName: 'short' }, { day: 'numeric' }].map(
    (options) => new Intl.DateTimeFormat('en-US', options),
  );
  const outputsOf = (formatter) => values.map((value) => attempt(() => formatter.format(value)));
  return { copies: parse(stringify(formatters)).map(outputsOf), native: formatters.map(outputsOf) };
}

const [task, file] = process.argv.slice(2);
const read = () => factsOf(parse(readFileSync(file, 'utf8')));
console.log(JSON.stringify({ write, read, copyWasmViews, formatTemporal }[task]()));
