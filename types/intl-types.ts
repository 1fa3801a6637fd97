import { defineBuiltin } from '../core/define-type.js';
import type { Spec, TypeSpecSet } from '../core/spec.js';
import { survives } from '../platform/brands.js';
import { toStringTag, type Fields } from '../platform/objects.js';
import { check, checkPrimitives, construct, fieldsOf } from '../core/payload.js';

type Name = 'Collator' | 'DateTimeFormat' | 'NumberFormat';

function intlSpec(name: Name): Spec {
  const tag = `Intl.${name}`;
  const expected = `the options of an ${tag}`;
  const resolve = (value: unknown): Fields => ({
    ...(Intl[name].prototype.resolvedOptions as () => object).call(value),
  });
  return defineBuiltin<object, Fields>({
    matches: [tag],
    test: (value): value is object => toStringTag(value) === tag && survives(resolve, value),
    freshLevels: 1,
    replace: resolve,
    revive(payload) {
      const { locale, ...options } = fieldsOf(payload, expected);
      check(typeof locale === 'string', expected);
      checkPrimitives(Object.values(options), expected);
      // hour12 would overrule the more exact hourCycle.
      if (options.hourCycle) delete options.hour12;
      return construct(
        expected,
        () => new (Intl[name] as Intl.CollatorConstructor)(locale, options),
      );
    },
  });
}

/** Keeps `Intl.Collator`, `Intl.DateTimeFormat` and `Intl.NumberFormat`, by their resolved options. */
export const intlTypes: TypeSpecSet = {
  IntlCollator: intlSpec('Collator'),
  IntlDateTimeFormat: intlSpec('DateTimeFormat'),
  IntlNumberFormat: intlSpec('NumberFormat'),
};

export default intlTypes;
