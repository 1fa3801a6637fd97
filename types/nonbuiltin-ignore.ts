import { defineType } from '../core/define-type.js';
import type { TypeSpecSet } from '../core/spec.js';
import { isObject, toStringTag } from '../platform/objects.js';

/** The tags of the language's own objects. Instances of users' classes are `Object`. */
const BUILT_IN_TAG =
  /^(Object|Boolean|Number|String|BigInt|Symbol|Date|RegExp|Error|Promise|(Weak)?(Map|Set)|WeakRef|FinalizationRegistry|(Shared)?ArrayBuffer|DataView|((Big)?(Int|Uint|Float)\d+(Clamped)?)?Array|(Async)?Generator|.*Iterator( Helper)?|Arguments|Module|Math|JSON|Atomics|Reflect|(Intl|Temporal)\..*)$/;

/** Leaves out host objects, and any other whose class tag is not one of the language's. */
export const nonbuiltinIgnore: TypeSpecSet = {
  nonbuiltinIgnore: defineType<object, undefined>({
    matches: ['object'],
    test: (value): value is object => isObject(value) && !BUILT_IN_TAG.test(toStringTag(value)),
    replace: () => undefined,
  }),
};

export default nonbuiltinIgnore;
