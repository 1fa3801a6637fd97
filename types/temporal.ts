import { defineBuiltin } from '../core/define-type.js';
import { badPayload } from '../core/errors.js';
import type { Spec, TypeSpecSet } from '../core/spec.js';
import { survives } from '../platform/brands.js';
import { isPlainObject, toStringTag, type Fields } from '../platform/objects.js';
import { check, requireGlobal } from '../core/payload.js';
import { readUnderOtherNames } from './language/temporal-names.js';
import { charge } from './shared/cost.js';

type TemporalValue = Fields & { toJSON(): string };
interface TemporalClass {
  new (...fields: unknown[]): TemporalValue;
  from(payload: unknown): TemporalValue;
}
type TemporalClasses = Record<string, TemporalClass>;

const NAMES = [
  'Duration',
  'Instant',
  'PlainDate',
  'PlainDateTime',
  'PlainMonthDay',
  'PlainTime',
  'PlainYearMonth',
  'ZonedDateTime',
];
const FULL_DATE = /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)\[u-ca=([\w-]+)]$/;
const SMALL_UNITS = ['milliseconds', 'microseconds', 'nanoseconds'];
const UNITS = ['years', 'months', 'weeks', 'days', 'hours', 'minutes', 'seconds', ...SMALL_UNITS];

/** Since March 1973, every zone's offset has been whole minutes. */
const WHOLE_MINUTES_SINCE = 1e11;
/** A polyfill takes up to 10 ms to find a month or a day of the year in another calendar. */
const CALENDAR_SEARCH_COST = 1_000_000;

/** The text of a duration carries 1,000 milliseconds over into seconds; its fields do not. */
function writeDuration(duration: TemporalValue): unknown {
  if (SMALL_UNITS.every((unit) => Math.abs(duration[unit] as number) < 1000))
    return duration.toJSON();
  return Object.fromEntries(UNITS.map((unit) => [unit, duration[unit]]));
}

/**
 * The text rounds an offset to minutes, which before 1973 can give another time, and the local date
 * of the earliest instants is out of range. The time in UTC has neither fault.
 */
function writeZoned(time: Temporal.ZonedDateTime): string {
  const text = time.toJSON();
  if (
    time.epochMilliseconds > WHOLE_MINUTES_SINCE ||
    survives(() => check(time.equals(text), ''), time)
  )
    return text;
  return time.toInstant().toJSON() + text.slice(text.indexOf('['));
}

/** `equals` also compares a hidden day or year, which the text in the ISO calendar leaves out. */
function writeWithHiddenField(value: Temporal.PlainYearMonth, usual: RegExp): string {
  const text = value.toString({ calendarName: 'always' });
  return usual.test(text) ? value.toJSON() : text;
}

const WRITERS: Record<string, (value: never) => unknown> = {
  Duration: writeDuration,
  PlainMonthDay: (value) => writeWithHiddenField(value, /^1972/),
  PlainYearMonth: (value) => writeWithHiddenField(value, /-01\[/),
  ZonedDateTime: writeZoned,
};

function hasUnits(payload: unknown): boolean {
  return (
    isPlainObject(payload) && UNITS.every((unit) => typeof (payload as Fields)[unit] === 'number')
  );
}

/**
 * The rules of a zone change, also for times that are stored already. The written offset then no
 * longer fits the zone, but still tells the instant.
 */
function readZoned(Class: typeof Temporal.ZonedDateTime, text: string): Temporal.ZonedDateTime {
  try {
    // Only this way finds the seconds of an old offset, which the text rounds to minutes.
    return Class.from(text);
  } catch {
    return Class.from(text, { offset: 'use' });
  }
}

/** No writer names the calendar of a month, or of a day of the year, without a full date. */
function needsCalendarSearch(text: string): boolean {
  return text.includes('u-ca') && !FULL_DATE.test(text);
}

/** Gives the value of a payload, or throws what the class throws. */
function build(name: string, Class: TemporalClass, payload: unknown): TemporalValue {
  if (name === 'ZonedDateTime') return readZoned(Class as never, payload as string) as never;
  if (name.includes('Month')) {
    // `from` would reset the hidden field.
    const [, year, month, day, calendar] = FULL_DATE.exec(payload as string) ?? [];
    const fields =
      name === 'PlainMonthDay' ? [month, day, calendar, year] : [year, month, calendar, day];
    if (year) return new Class(...fields);
  }
  return Class.from(payload);
}

function temporalSpec(name: string): Spec {
  const tag = `Temporal.${name}`;
  const isDuration = name === 'Duration';
  return defineBuiltin<TemporalValue, unknown>({
    matches: [tag],
    test: (value): value is TemporalValue =>
      toStringTag(value) === tag && typeof (value as Fields).toJSON === 'function',
    replace: (value) => WRITERS[name]?.(value as never) ?? value.toJSON(),
    revive(payload, state) {
      check(typeof payload === 'string' || (isDuration && hasUnits(payload)), `a ${tag}`);
      const classes = requireGlobal<TemporalClasses>('Temporal', 'Load temporal-polyfill/global.');
      if (name.includes('Month') && needsCalendarSearch(payload as string)) {
        charge(state, CALENDAR_SEARCH_COST, 0);
      }
      const read = (given: unknown): TemporalValue => build(name, classes[name], given);
      try {
        return read(payload);
      } catch (cause) {
        const value = typeof payload === 'string' && readUnderOtherNames(payload, read);
        if (value) return value;
        throw badPayload(`a ${tag}`, cause);
      }
    },
  });
}

/** Keeps the eight Temporal classes. Reading needs a global `Temporal`, native or polyfilled. */
export const temporal: TypeSpecSet = Object.fromEntries(
  NAMES.map((name) => [`temporal${name}`, temporalSpec(name)]),
);

export default temporal;
