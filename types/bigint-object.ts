import { defineBuiltin } from '../core/define-type.js';
import type { TypeSpecSet } from '../core/spec.js';
import { isBoxed } from '../platform/brands.js';
import { readBigInt, writeBigInt } from './language/bigint-text.js';

/** Keeps `Object(1n)`. */
export const bigintObject: TypeSpecSet = {
  bigintObject: defineBuiltin<object, string>({
    matches: ['BigInt'],
    test: (value): value is object => isBoxed(value, BigInt),
    replace: (box, state) => writeBigInt(BigInt.prototype.valueOf.call(box), state),
    revive: (digits, state) => Object(readBigInt(digits, state)),
  }),
};

export default bigintObject;
