import { defineBuiltin } from '../core/define-type.js';
import type { Spec, TypeSpecSet } from '../core/spec.js';
import { isPlainObject, toStringTag, type Fields } from '../platform/objects.js';
import { check, construct, requireGlobal } from '../core/payload.js';

type TemporalValue = Fields & { toJSON(): string };
type TemporalClasses = Record<string, { from(payload: unknown): TemporalValue }>;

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
const SMALL_UNITS = ['milliseconds', 'microseconds', 'nanoseconds'];
const UNITS = ['years', 'months', 'weeks', 'days', 'hours', 'minutes', 'seconds', ...SMALL_UNITS];

/** The text of a duration carries 1,000 milliseconds over into seconds; its fields do not. */
function writeDuration(duration: TemporalValue): unknown {
  if (SMALL_UNITS.every((unit) => Math.abs(duration[unit] as number) < 1000))
    return duration.toJSON();
  return Object.fromEntries(UNITS.map((unit) => [unit, duration[unit]]));
}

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
    replace: isDuration ? writeDuration : (value) => value.toJSON(),
    revive(payload) {
      check(typeof payload === 'string' || (isDuration && hasUnits(payload)), `a ${tag}`);
      const classes = requireGlobal<TemporalClasses>('Temporal', 'Load temporal-polyfill/global.');
      return construct(`a ${tag}`, () => classes[name].from(payload));
    },
  });
}

/** Keeps the eight Temporal classes. Reading needs a global `Temporal`, native or polyfilled. */
export const temporal: TypeSpecSet = Object.fromEntries(
  NAMES.map((name) => [`temporal${name}`, temporalSpec(name)]),
);

export default temporal;
