// What a caller can pass to `clone`.
import { nameMeantBy } from '../../platform/misspellings.js';

/**
 * What a {@link CloneHook} is told about an object, and its means to copy the object's children.
 * `constructor` is that of the object's prototype, or `undefined` where there is none.
 */
// Unless this is a union, `info.constructor === Money` makes TypeScript narrow `info` to `never`.
export type CloneHookInfo = CloneHookTools &
  ({ readonly constructor: object } | { readonly constructor: undefined });

interface CloneHookTools {
  /** Copies a child within the running call, so that shared objects stay shared. */
  clone<Child>(child: Child): Child;
  /**
   * Declares `copy` to be the object's copy before it has children, and returns it. Cycles then
   * close on it, and chains of any length fit the stack. `addChildren` runs before `clone` returns;
   * it should store the copies that it makes without looking inside, as they may be unfinished.
   */
  fill<Copy extends object>(
    copy: Copy,
    addChildren: (clone: <Child>(child: Child) => Child) => void,
  ): Copy;
}

/** Returns the copy of an object, or `null` (or nothing) for "not mine". */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `info.constructor` cannot narrow it
export type CloneHook = (info: CloneHookInfo, value: any, options: CloneOptions) => unknown;

type StyleName =
  'lower-camel' | 'upper-camel' | 'lower-underscore' | 'upper-underscore' | 'lower-hyphen';

/**
 * A way to join the words of a key: `fooBar`, `FooBar`, `foo_bar`, `FOO_BAR` or `foo-bar`. The name
 * ignores case, and `-` equals `_`. An object with such a `name` does as well.
 */
export type NamingStyle = StyleName | (string & {}) | { readonly name: string };

/** Options of `clone`. Each is off by default, except `includeNonConfigurable`. */
export interface CloneOptions {
  /** Copies own getters and setters themselves, instead of the value that the getter gives. */
  includeAccessor?: boolean;
  /** Leaves out data properties that are not writable. */
  excludeReadonly?: boolean;
  /** Copies non-enumerable properties too. They stay non-enumerable. */
  includeNonEnumerable?: boolean;
  /** With `false`, leaves out non-configurable properties, which is all of a frozen object's. */
  includeNonConfigurable?: boolean;
  /** Copies every own property with its exact descriptor, and keeps frozen objects frozen. */
  preserveDescriptors?: boolean;
  /** Makes class instances plain objects, and subclasses of built-ins the built-in itself. */
  pojo?: boolean;
  /** Leaves out fields that are `null`, `undefined`, `''`, or an empty array, Set or Map. */
  removeEmptyFields?: boolean;
  /** Takes what an object's `toJSON(key)` returns, as it is, for the object's copy. */
  useToJSON?: boolean;
  /** Exempts the root from `useToJSON`, so that a `toJSON` method can call `clone(this)`. */
  skipRootToJSON?: boolean;
  /** Renames string keys from `sourceNamingStyle` to `targetNamingStyle`. */
  convertNaming?: boolean;
  /** The style that keys have. The default is `'lower-camel'`. */
  sourceNamingStyle?: NamingStyle;
  /** The style that keys get. The default is `'lower-camel'`. */
  targetNamingStyle?: NamingStyle;
  /** Gives each function a forwarding function with copied fields, instead of sharing it. */
  wrapFunctions?: boolean;
  /** Hooks for this call, tried before the registered ones. */
  hooks?: readonly CloneHook[];
  /** Runs no hook, neither the registered ones nor those in `hooks`. */
  disableHooks?: boolean;
}

const OPTION_NAMES: (keyof CloneOptions)[] = [
  'includeAccessor',
  'excludeReadonly',
  'includeNonEnumerable',
  'includeNonConfigurable',
  'preserveDescriptors',
  'pojo',
  'removeEmptyFields',
  'useToJSON',
  'skipRootToJSON',
  'convertNaming',
  'sourceNamingStyle',
  'targetNamingStyle',
  'wrapFunctions',
  'hooks',
  'disableHooks',
];

/**
 * Refuses a misspelled option. Other unknown keys pass, since hooks get the options too.
 * @internal
 */
export function checkSpelling(options: CloneOptions): void {
  for (const key in options) {
    const meant = nameMeantBy(key, OPTION_NAMES);
    if (!meant) continue;
    const error = new TypeError(`There is no option ${key}. Did you mean ${meant}?`);
    throw Object.assign(error, { code: 'BAD_OPTION' });
  }
}
