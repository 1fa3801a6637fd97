// Brand checks. A built-in method throws on an object without its internal slots, in any realm,
// so calling one is proof where a tag or a prototype is only a claim. Throwing is slow, hence
// each check first asks whether the value makes the claim at all.

import { kindOf } from './kind.js';
import { isObject, toStringTag, type Fields } from './objects.js';
import { isUnreadableClaimant, webInterfaceOf } from './web-interfaces.js';

/** Tells whether `probe` runs on a value without throwing. */
export function survives<Value>(probe: (value: Value) => unknown, value: unknown): boolean {
  try {
    probe(value as Value);
    return true;
  } catch {
    return false;
  }
}

function claims(value: unknown, builtin: { name: string; prototype: unknown }): boolean {
  return (
    isObject(value) &&
    (value instanceof (builtin as ObjectConstructor) || toStringTag(value) === builtin.name)
  );
}

export function isDate(value: unknown): value is Date {
  return (
    // Fake timers replace `Date` with a class of another name.
    (value instanceof Date || toStringTag(value) === 'Date') &&
    survives((date) => Date.prototype.getTime.call(date), value)
  );
}

export function isRegExp(value: unknown): value is RegExp {
  return (
    claims(value, RegExp) &&
    survives((regexp) => Reflect.get(RegExp.prototype, 'source', regexp), value)
  );
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return claims(value, Map) && survives((map) => Map.prototype.has.call(map, 0), value);
}

export function isSet(value: unknown): value is Set<unknown> {
  return claims(value, Set) && survives((set) => Set.prototype.has.call(set, 0), value);
}

/** Tells whether a value is a wrapper object of `Number`, `String`, `Boolean` or `BigInt`. */
export function isBoxed(
  value: unknown,
  wrapper: { name: string; prototype: { valueOf(): unknown } },
): boolean {
  return claims(value, wrapper) && survives((box) => wrapper.prototype.valueOf.call(box), value);
}

function isBufferOf(value: unknown, builtin: { name: string; prototype: object }): boolean {
  return (
    claims(value, builtin) &&
    survives((buffer) => Reflect.get(builtin.prototype, 'byteLength', buffer), value)
  );
}

export function isArrayBuffer(value: unknown): value is ArrayBuffer {
  return isBufferOf(value, ArrayBuffer);
}

export function isSharedArrayBuffer(value: unknown): value is SharedArrayBuffer {
  if (typeof SharedArrayBuffer === 'function') return isBufferOf(value, SharedArrayBuffer);
  // A page without cross-origin isolation hides the class, but WebAssembly still makes instances.
  return (
    toStringTag(value) === 'SharedArrayBuffer' &&
    // Only a real buffer becomes the memory of a view.
    survives((buffer: SharedArrayBuffer) => new DataView(buffer), value)
  );
}

/** Tells whether a value was made by an error constructor, of any realm. */
export function isError(value: unknown): value is Error {
  if (!isObject(value)) return false;
  // An explicit tag hides the one that proves the brand.
  return typeof (value as Fields)[Symbol.toStringTag] === 'string'
    ? value instanceof Error
    : toStringTag(value) === 'Error';
}

/** As {@link isError}, but also for classes written before `extends`, which only inherit from Error. */
export function isAnyError(value: unknown): value is Error {
  if (value instanceof Error || isError(value)) return true;
  if (!isObject(value) || value instanceof Object) return false;
  // The `Error.prototype` of another realm has no brand, only these own properties.
  for (let link: object = value; (link = Object.getPrototypeOf(link));) {
    const own = (key: string): unknown => Object.getOwnPropertyDescriptor(link, key)?.value;
    if (own('name') === 'Error' && own('message') === '') return !!own('constructor');
  }
  return false;
}

/** Tells a DOMException of any realm, or such a prototype, by a constant that all inherit. */
export function isDomException(object: object): boolean {
  return 'INDEX_SIZE_ERR' in object;
}

/** Gives `'Uint8Array'` and the like for a real typed array, whatever its subclass or tag. */
export function typedArrayName(value: unknown): string | undefined {
  return Reflect.get((globalThis.Int8Array ?? Uint8Array).prototype, Symbol.toStringTag, value);
}

/**
 * Tells whether an object is nothing but its properties: a literal or an instance of a user's
 * class, and no built-in or host object, tagged or not.
 */
export function isOrdinaryObject(value: object): boolean {
  if (webInterfaceOf(value) || isUnreadableClaimant(value)) return false;
  if (Symbol.toStringTag in value) {
    // A namespace such as `Math` has a tag of its own and is ordinary; a module's is not.
    const prototype = Object.getPrototypeOf(value) as unknown;
    if (prototype === Object.prototype) return true;
    if (!prototype) return toStringTag(value) !== 'Module' || Object.isExtensible(value);
  }
  return kindOf(value) === 'Object';
}
