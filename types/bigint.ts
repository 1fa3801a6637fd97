import { defineType } from '../core/define-type.js';
import type { TypeSpecSet } from '../core/spec.js';
import { readBigInt, writeBigInt } from './support/bigint-text.js';

/** Keeps bigints, up to `maxBigIntDigits`. */
export const bigint: TypeSpecSet = {
  bigint: defineType<bigint, string>({
    matches: ['bigint'],
    test: (value) => typeof value === 'bigint',
    replace: writeBigInt,
    revive: readBigInt,
  }),
};

export default bigint;
