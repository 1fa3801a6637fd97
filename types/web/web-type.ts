import { defineBuiltin, type TypeDefinition } from '../../core/define-type.js';
import type { Hints, Spec } from '../../core/spec.js';
import { interfaceNameOf } from '../../platform/host-classes.js';
import { isFileTaggedAsBlob } from '../../platform/kind.js';
import { getGlobal, isObject, type Fields } from '../../platform/objects.js';
import { requireGlobal } from '../../core/payload.js';
import { withXray } from '../../platform/content-script.js';

export { interfaceNameOf };

/**
 * The `matches` of a type for web interfaces. Before the compatibility date 2024-09-26, workerd
 * gives its classes no tags, so there the type must be offered every instance.
 */
export function interfaceMatches(...names: string[]): string[] {
  const url = getGlobal<typeof URL>('URL')?.prototype;
  return url && !(Symbol.toStringTag in url) ? [...names, 'object'] : names;
}

/**
 * Tells whether a value is of a web interface: native, of another realm, or polyfilled. Only the
 * name is common to those, so `members` keep out what merely claims it.
 */
export function implementsInterface(
  value: unknown,
  name: string,
  members: readonly string[],
): boolean {
  if (!isObject(value)) return false;
  const tag = (value as Fields)[Symbol.toStringTag];
  if (tag === 'Blob' && isFileTaggedAsBlob(value)) return name === 'File';
  if (tag !== name && interfaceNameOf(Object.getPrototypeOf(value)) !== name) return false;
  try {
    return members.every((member) => (value as Fields)[member] !== undefined);
  } catch {
    // A native getter refuses an object that only inherits from the prototype.
    return false;
  }
}

/** Makes the spec of a web interface, whose instances have the given `members`. */
export function webType<Value, Payload = Fields>(
  name: string,
  members: readonly string[],
  hooks: Omit<TypeDefinition<Value, Payload>, 'test' | 'matches'> & Hints,
): Spec {
  const { replace, replaceAsync } = hooks;
  return defineBuiltin<Value, Payload>({
    matches: name === 'File' ? interfaceMatches(name, 'Blob') : interfaceMatches(name),
    test: (value): value is Value => implementsInterface(value, name, members),
    freshLevels: 1,
    ...hooks,
    // The methods of a page's object would refuse the arguments of a content script.
    ...(replace && { replace: (value, state) => replace(withXray(value), state) }),
    ...(replaceAsync && { replaceAsync: (value, state) => replaceAsync(withXray(value), state) }),
  });
}

/** Gives a web class that our polyfills supply, or says that they do. */
export function requireClass<Class>(name: string): Class {
  return requireGlobal<Class>(name, 'Call installPolyfills() from typekeep/polyfills.');
}

/** Copies some attributes of a web object, or some fields of a payload. */
export function pick(source: object, keys: readonly string[]): Fields {
  const fields: Fields = {};
  for (const key of keys) fields[key] = (source as Fields)[key];
  return fields;
}
