import type { AsyncReplacer, Replacer, Tester } from '../core/spec.js';

/** A whole number. */
export type Integer = number;

/** The hooks that write a type, with its name. */
export type ReplacerObject = {
  type: string;
  test: Tester;
  replace?: Replacer;
  replaceAsync?: AsyncReplacer;
};

/** A key path and the name of the type that stands there. */
export type PlainObjectType = { keypath: string; type: string };
