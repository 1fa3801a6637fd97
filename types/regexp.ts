import { defineBuiltin } from '../core/define-type.js';
import type { TypeSpecSet } from '../core/spec.js';
import { isRegExp } from '../platform/brands.js';
import { check, construct, fieldsOf } from '../core/payload.js';
import { chargeRegExp } from './language/regexp-cost.js';

const EXPECTED = 'the source and flags of a RegExp';

/** Keeps the source and flags of regular expressions. As on the platform, `lastIndex` is reset. */
export const regexp: TypeSpecSet = {
  regexp: defineBuiltin<RegExp, { source: string; flags: string }>({
    matches: ['RegExp'],
    test: isRegExp,
    freshLevels: 1,
    replace: ({ source, flags }, state) => {
      chargeRegExp(source, flags, state);
      return { source, flags };
    },
    revive(payload, state) {
      const { source, flags } = fieldsOf(payload, EXPECTED);
      check(typeof source === 'string' && typeof flags === 'string', EXPECTED);
      chargeRegExp(source, flags, state);
      return construct(EXPECTED, () => new RegExp(source, flags));
    },
  }),
};

export default regexp;
