import { defineBuiltin } from '../core/define-type.js';
import type { Spec, TypeSpecSet } from '../core/spec.js';
import { survives } from '../platform/brands.js';
import { isPlainObject, toStringTag, type Fields } from '../platform/objects.js';
import { check, construct, requireGlobal } from '../core/payload.js';
import { charge } from './shared/cost.js';

type TemporalValue = Fields & { toJSON(): string };
type TemporalClasses = Record<
  string,
  { new (...fields: unknown[]): TemporalValue; from(payload: unknown): TemporalValue }
>;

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
  if (time.epochMilliseconds > 1e11 || survives(() => check(time.equals(text), ''), time))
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
      const Class = classes[name];
      if (name.includes('Month')) {
        // `from` would reset the hidden field.
        const [, year, month, day, calendar] = FULL_DATE.exec(payload as string) ?? [];
        const fields =
          name === 'PlainMonthDay' ? [month, day, calendar, year] : [year, month, calendar, day];
        if (year) return construct(`a ${tag}`, () => new Class(...fields));
        // No writer spells a calendar in another way, for which a polyfill takes milliseconds.
        if ((payload as string).includes('u-ca')) charge(state, 1e6, 0);
      }
      return construct(`a ${tag}`, () => Class.from(payload));
    },
  });
}

/** Keeps the eight Temporal classes. Reading needs a global `Temporal`, native or polyfilled. */
export const temporal: TypeSpecSet = Object.fromEntries(
  NAMES.map((name) => [`temporal${name}`, temporalSpec(name)]),
);

export default temporal;
