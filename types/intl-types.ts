import { defineBuiltin } from '../core/define-type.js';
import { valueError } from '../core/errors.js';
import type { Spec, StateObject, TypeSpecSet } from '../core/spec.js';
import { survives } from '../platform/brands.js';
import { toStringTag, type Fields } from '../platform/objects.js';
import { check, checkPrimitives, construct, fieldsOf } from '../core/payload.js';
import { guessOptions, lookOf, type Formatter } from './language/intl-options.js';
import { charge, stringsOf } from './shared/cost.js';

type Name = 'Collator' | 'DateTimeFormat' | 'NumberFormat';

interface IntlState extends StateObject {
  /** The JSON of the options that rebuild a formatter, by its look. */
  intlOptions?: Record<string, string | undefined>;
}

/** Dates in these calendars, and in Hawaiian, load rules for spelling numbers. */
const SPELLS_NUMBERS = /hebrew|chinese|dangi|japanese|"haw/i;

function intlSpec(name: Name): Spec {
  const tag = `Intl.${name}`;
  const expected = `the options of an ${tag}`;
  const resolve = (value: unknown): Fields => ({
    ...(Intl[name].prototype.resolvedOptions as () => object).call(value),
  });

  function build({ locale, ...options }: Fields): Formatter {
    // hour12 would overrule the more exact hourCycle.
    if (options.hourCycle) delete options.hour12;
    return new (Intl[name] as Intl.DateTimeFormatConstructor)(locale as string, options);
  }

  function chargeOptions(options: Fields, state: StateObject): Fields {
    const text = stringsOf(options);
    const memory = name !== 'DateTimeFormat' ? 2e3 : SPELLS_NUMBERS.test(text) ? 4e5 : 215e2;
    // Checking a language tag takes quadratic time.
    charge(state, memory + text.length ** 2 / 50, text.length);
    return options;
  }

  function exactOptions(formatter: Formatter, state: IntlState = {}): Fields {
    const resolved = resolve(formatter);
    if (name === 'Collator') return resolved;
    // A subclass may have a `format` of its own.
    const format = Reflect.get(Intl[name].prototype, 'format', formatter) as Formatter['format'];
    const look = lookOf(resolved, format);
    const fits = (options: Fields): boolean => {
      const rebuilt = build(options);
      return lookOf(rebuilt.resolvedOptions(), rebuilt.format) === look;
    };
    const json = ((state.intlOptions ??= {})[look] ??= JSON.stringify(
      fits(resolved) ? resolved : guessOptions(formatter, resolved).find(fits),
    ));
    if (json) return JSON.parse(json) as Fields;
    throw valueError('UNSUPPORTED_VALUE', `No options rebuild this ${tag}. Store those it had.`);
  }

  return defineBuiltin<Formatter, Fields>({
    matches: [tag],
    test: (value): value is Formatter => toStringTag(value) === tag && survives(resolve, value),
    freshLevels: 1,
    replace: (formatter, state) => chargeOptions(exactOptions(formatter, state), state),
    revive(payload, state) {
      check(typeof fieldsOf(payload, expected).locale === 'string', expected);
      checkPrimitives(Object.values(payload), expected);
      chargeOptions(payload, state);
      return construct(expected, () => build(payload));
    },
  });
}

/**
 * Keeps `Intl.Collator`, `Intl.DateTimeFormat` and `Intl.NumberFormat`, by options that rebuild
 * them. It refuses a formatter for which it finds none.
 */
export const intlTypes: TypeSpecSet = {
  IntlCollator: intlSpec('Collator'),
  IntlDateTimeFormat: intlSpec('DateTimeFormat'),
  IntlNumberFormat: intlSpec('NumberFormat'),
};

export default intlTypes;
