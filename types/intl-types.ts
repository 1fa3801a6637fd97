import { defineBuiltin } from '../core/define-type.js';
import { badPayload, valueError } from '../core/errors.js';
import type { Spec, StateObject, TypeSpecSet } from '../core/spec.js';
import { survives } from '../platform/brands.js';
import { toStringTag, type Fields } from '../platform/objects.js';
import { check, checkPrimitives, fieldsOf } from '../core/payload.js';
import { buildWithinBudget, chargeFormatter, originalOf } from './language/intl-cost.js';
import {
  behaviourOf,
  guessOptions,
  temporalOutputsOf,
  type Formatter,
} from './language/intl-options.js';
import { lacksData, ZONE_NAME } from './language/runtime-data.js';
import { isFakeDateTimeFormat } from '../platform/fake-timers.js';

type Name = 'Collator' | 'DateTimeFormat' | 'NumberFormat';
type Outputs = ReturnType<typeof temporalOutputsOf>;

interface IntlState extends StateObject {
  /** The JSON of the options that rebuild a formatter, by its behaviour. */
  intlOptions?: Record<string, string | undefined>;
}

function intlSpec(name: Name): Spec {
  const tag = `Intl.${name}`;
  const expected = `the options of an ${tag}`;
  const isFake = (value: unknown): boolean =>
    name === 'DateTimeFormat' && isFakeDateTimeFormat(value);
  const methodsOf = (value: object): Fields =>
    (isFake(value) ? value : Intl[name].prototype) as Fields;
  const resolve = (value: object): Fields => ({
    ...(methodsOf(value).resolvedOptions as () => object).call(originalOf(value)),
  });
  const outputsOf = name === 'DateTimeFormat' ? temporalOutputsOf : (): Outputs => [];

  function build({ locale, ...options }: Fields): Formatter {
    // hour12 would overrule the more exact hourCycle.
    if (options.hourCycle) delete options.hour12;
    return new (Intl[name] as Intl.DateTimeFormatConstructor)(locale as string, options);
  }

  /**
   * The options must fit for Dates and numbers. Among those, the best give the same output for
   * Temporal values, and the next best at least take the same kinds of them.
   */
  function findOptions(
    formatter: Formatter,
    resolved: Fields,
    behaviour: string,
    temporal: Outputs,
  ): Fields | undefined {
    let fitting: Fields | undefined;
    let takingSameKinds: Fields | undefined;
    const isBest = (options: Fields): boolean => {
      const rebuilt = build(options);
      if (behaviourOf(rebuilt.resolvedOptions(), rebuilt.format) !== behaviour) return false;
      fitting ??= options;
      const outputs = outputsOf(rebuilt.format);
      if (outputs.every((output, at) => !output === !temporal[at])) takingSameKinds ??= options;
      return outputs.every((output, at) => output === temporal[at]);
    };
    if (isBest(resolved)) return resolved;
    return guessOptions(formatter, resolved).find(isBest) ?? takingSameKinds ?? fitting;
  }

  function exactOptions(formatter: Formatter, state: IntlState = {}): Fields {
    const resolved = resolve(formatter);
    if (name === 'Collator') return resolved;
    // A subclass may have a `format` of its own.
    const format = Reflect.get(methodsOf(formatter), 'format', formatter) as Formatter['format'];
    const behaviour = behaviourOf(resolved, format);
    const temporal = outputsOf(format);
    const json = ((state.intlOptions ??= {})[behaviour + JSON.stringify(temporal)] ??=
      JSON.stringify(findOptions(formatter, resolved, behaviour, temporal)));
    if (json) return JSON.parse(json) as Fields;
    throw valueError(
      'UNSUPPORTED_VALUE',
      `No options rebuild this ${tag}. Store the options that it was made with instead.`,
    );
  }

  /** Tells a zone that the runtime lacks from a damaged payload. */
  function refusal(options: Fields, cause: unknown): Error {
    const zone = options.timeZone;
    const lacksZone =
      typeof zone === 'string' &&
      ZONE_NAME.test(zone) &&
      survives(build, { ...options, timeZone: 'UTC' });
    return lacksZone ? lacksData('time zone', zone) : badPayload(expected, cause);
  }

  return defineBuiltin<Formatter, Fields>({
    matches: [tag],
    test: (value): value is Formatter =>
      (toStringTag(value) === tag || isFake(value)) && survives(resolve, value),
    freshLevels: 1,
    replace(formatter, state) {
      const options = exactOptions(originalOf(formatter), state);
      chargeFormatter(name, options, state);
      return options;
    },
    revive(options, state) {
      check(typeof fieldsOf(options, expected).locale === 'string', expected);
      checkPrimitives(Object.values(options), expected);
      chargeFormatter(name, options, state);
      try {
        return buildWithinBudget(name, options, build, state);
      } catch (cause) {
        throw refusal(options, cause);
      }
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
