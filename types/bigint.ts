import { defineBuiltin } from '../core/define-type.js';
import type { TypeSpecSet } from '../core/spec.js';
import { readBigInt, writeBigInt } from './language/bigint-text.js';

/** Keeps bigints, up to `maxBigIntDigits`. */
export const bigint: TypeSpecSet = {
  bigint: defineBuiltin<bigint, string>({
    matches: ['bigint'],
    test: (value) => typeof value === 'bigint',
    replace: writeBigInt,
    revive: readBigInt,
  }),
};

export default bigint;
