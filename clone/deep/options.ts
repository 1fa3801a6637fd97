import type { CloneHook } from './hooks.js';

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
