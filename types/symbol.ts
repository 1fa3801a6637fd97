import { defineBuiltin } from '../core/define-type.js';
import type { TypeSpecSet } from '../core/spec.js';
import { wellKnownName, wellKnownSymbol } from './state-flags/symbol-keys.js';
import type { Fields } from '../platform/objects.js';
import { check, fieldsOf } from '../core/payload.js';

const EXPECTED = 'the description of a symbol';

/** Keeps symbols. A registered or well-known one comes back itself, any other as a new symbol. */
export const symbol: TypeSpecSet = {
  symbol: defineBuiltin<symbol, Fields>({
    matches: ['symbol'],
    test: (value) => typeof value === 'symbol',
    freshLevels: 1,
    replace(value) {
      const payload: Fields = {
        global: Symbol.keyFor(value) !== undefined,
        sym: value.description ?? '',
      };
      const wellKnown = wellKnownName(value);
      if (wellKnown) payload.wellKnown = wellKnown;
      if (value.description === undefined) payload.anonymous = true;
      return payload;
    },
    revive(payload) {
      const { global, sym, wellKnown, anonymous } = fieldsOf(payload, EXPECTED);
      check(typeof global === 'boolean' && typeof sym === 'string', EXPECTED);
      if (global) return Symbol.for(sym);
      return wellKnownSymbol(wellKnown) ?? Symbol(anonymous === true ? undefined : sym);
    },
  }),
};

export default symbol;
