// `resolvedOptions()` does not always rebuild a formatter. V8 guesses a DateTimeFormat's fields
// from its pattern, so the `de` in Spanish "d de MMMM" passes for a day, and it loses the
// `roundingPriority` of some NumberFormats. These are the options to try instead.
import type { Fields } from '../../platform/objects.js';

export type Formatter = Intl.DateTimeFormat;

const DIGITS = ['numeric', '2-digit'];

/** 35 days, 4 hours, 7 minutes and 7 seconds: each field takes one digit in some step, in any zone. */
const STEP = 3038827e3;

/** What can be seen of a formatter: its options, and its output for some times and numbers. */
export function lookOf(resolved: object, format: Formatter['format']): string {
  const samples = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((step) => [step * STEP, 9 ** step / 7e4]);
  return JSON.stringify([resolved, samples.map(format)]);
}

/** Lists the options that may have resolved to `resolved`. An absent one is `undefined`. */
export function guessOptions(formatter: Formatter, resolved: Fields): Fields[] {
  let guesses = [resolved];
  const vary = (key: string, values: unknown[]): void => {
    guesses = values.flatMap((value) => guesses.map((guess) => ({ ...guess, [key]: value })));
  };
  // A style allows no fields beside it.
  if (resolved.dateStyle ?? resolved.timeStyle) return guesses;
  if (resolved.timeZone) {
    const shown = formatter.formatToParts(0).map(({ type }) => type.replace('relatedY', 'y'));
    for (const key of 'month year day hour minute second era weekday dayPeriod timeZoneName'.split(
      ' ',
    )) {
      const given = resolved[key];
      if (!shown.includes(key)) vary(key, [undefined]);
      // Where several fit, they may still differ in `formatRange`. The resolved one is the likeliest.
      else if (key === 'month') vary(key, [given, 'long', 'short', 'narrow', ...DIGITS]);
      else if (/^(year|day|hour|minute|second)$/.test(key)) vary(key, DIGITS);
      else if (!given) vary(key, [undefined, 'short', 'long']);
    }
  } else {
    vary('roundingPriority', ['morePrecision', 'lessPrecision']);
  }
  return guesses;
}
