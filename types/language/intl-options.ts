// `resolvedOptions()` does not always rebuild a formatter:
// - V8 guesses a DateTimeFormat's fields from its pattern, so the `de` in Spanish "d de MMMM"
//   passes for a day.
// - It lists year, month and day also where they were only defaults. For a Temporal value with a
//   time, those defaults include the time.
// - V8 loses the `roundingPriority` of some NumberFormats.
// So the writer tries other options, until a formatter built from them behaves like the original.
import { getGlobal, type Fields } from '../../platform/objects.js';

/** Stands for all three classes, of which the writer uses only what they have in common. */
export type Formatter = Intl.DateTimeFormat;
type Format = Formatter['format'];

const DIGITS = ['numeric', '2-digit'];
const FIELDS_IN_DIGITS = ['year', 'day', 'hour', 'minute', 'second'];
const FIELDS_IN_WORDS = ['era', 'weekday', 'dayPeriod', 'timeZoneName'];

/** 35 days, 4 hours, 7 minutes and 7 seconds: each field takes one digit in some step, in any zone. */
const TIME_STEP = 3_038_827_000;
/** Makes the sample numbers run from 0.00001 to 68, each with endless digits to round. */
const NUMBER_DIVISOR = 70_000;

/** A formatter's options, and its output for some times and numbers, as one text to compare. */
export function behaviourOf(resolved: object, format: Format): string {
  const samples = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((step) => [
    // Some fake timers take a time of 0 for "now".
    step * TIME_STEP || 0.1,
    9 ** step / NUMBER_DIVISOR,
  ]);
  return JSON.stringify([resolved, samples.map((sample) => format(sample))]);
}

/** A DateTimeFormat's output for Temporal values, if the runtime has them. `null` is a refusal. */
export function temporalOutputsOf(format: Format): (string | null)[] {
  const classes = getGlobal<typeof Temporal>('Temporal');
  if (!classes) return [];
  const outputOf = (value: () => unknown): string | null => {
    try {
      return format(value() as Date);
    } catch {
      // The formatter has no field that such a value has.
      return null;
    }
  };
  return [
    outputOf(() => classes.Instant.from('2001-02-03T16:05:06Z')),
    outputOf(() => classes.PlainDate.from('2001-02-03')),
    outputOf(() => classes.PlainTime.from('00:05:06')),
  ];
}

/** Gives each of the guesses with each of the values of one option. */
function vary(guesses: Fields[], key: string, values: unknown[]): Fields[] {
  return values.flatMap((value) => guesses.map((guess) => ({ ...guess, [key]: value })));
}

/** The options of a formatter that was given no field of a date or a time. */
function guessDefaults(resolved: Fields): Fields[] {
  if (!resolved.year || !resolved.month || !resolved.day || resolved.hourCycle) return [];
  const bare = { ...resolved, year: undefined, month: undefined, day: undefined };
  // Without an hour, `resolvedOptions()` does not tell the clock.
  return vary([bare], 'hourCycle', [undefined, 'h23', 'h12', 'h24', 'h11']);
}

function guessFields(formatter: Formatter, resolved: Fields): Fields[] {
  const shown = Array.from(formatter.formatToParts(0), ({ type }) =>
    type.replace('relatedYear', 'year'),
  );
  const valuesOf = (key: string): unknown[] => {
    const given = resolved[key];
    if (!shown.includes(key)) return [undefined];
    // Where several fit, they may still differ in `formatRange`. The resolved one is the likeliest.
    if (key === 'month') return [given, 'long', 'short', 'narrow', ...DIGITS];
    if (FIELDS_IN_DIGITS.includes(key)) return DIGITS;
    return given ? [given] : [undefined, 'short', 'long'];
  };
  return ['month', ...FIELDS_IN_DIGITS, ...FIELDS_IN_WORDS].reduce(
    (guesses, key) => vary(guesses, key, valuesOf(key)),
    [resolved],
  );
}

/** Lists the options that may have resolved to `resolved`. An absent one is `undefined`. */
export function guessOptions(formatter: Formatter, resolved: Fields): Fields[] {
  if (!resolved.timeZone)
    return vary([resolved], 'roundingPriority', ['morePrecision', 'lessPrecision']);
  // A style allows no fields beside it.
  if (resolved.dateStyle ?? resolved.timeStyle) return [];
  return [...guessDefaults(resolved), ...guessFields(formatter, resolved)];
}
