/** An object used as a bag of string keys. */
export type Fields = Record<PropertyKey, unknown>;

/** Tells whether a value is an object. `null` and functions are not. */
export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** `Object.hasOwn`, in the spelling that V8 makes free inside a `for…in` loop. */
export function hasOwn(object: object, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

/** Creates an own data property. Unlike assignment it runs no setter, `__proto__` included. */
export function defineOwn(
  object: object,
  key: PropertyKey,
  value: unknown,
  enumerable = true,
): void {
  Object.defineProperty(object, key, { value, enumerable, writable: true, configurable: true });
}

/** Like `defineOwn` for a key that is new or writable, but as quick as assignment in most cases. */
export function setOwn(object: object, key: PropertyKey, value: unknown): void {
  if (key in object) defineOwn(object, key, value);
  else (object as Fields)[key] = value;
}

/** Takes off a new error what its constructor gave it, such as the stack of the caller. */
export function withoutOwnNames<Value extends object>(object: Value): Value {
  for (const key of Object.getOwnPropertyNames(object)) Reflect.deleteProperty(object, key);
  return object;
}

/** Gives the class string of a value: `'Date'` for `[object Date]`. Any object can claim any. */
export function toStringTag(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Tells whether a value is an object literal of any realm, or an object without a prototype. */
export function isPlainObject(value: unknown): boolean {
  if (Object.prototype.toString.call(value) !== '[object Object]') return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return (
    prototype === Object.prototype ||
    prototype === null ||
    (Object.getPrototypeOf(prototype) === null && hasOwn(prototype, 'isPrototypeOf'))
  );
}

/** Reads a global at the time of use, so that a polyfill may load after this package. */
export function getGlobal<Value>(name: string): Value | undefined {
  return (globalThis as unknown as Record<string, Value | undefined>)[name];
}

/** Tells whether JSON keeps a value as it is, so that no type is asked about it. */
export function isJsonPrimitive(value: unknown): boolean {
  if (typeof value === 'string') return true;
  if (typeof value === 'number') return value === 0 ? 1 / value > 0 : value - value === 0;
  return typeof value === 'boolean' || value === null;
}

/** Tells whether an object has a value in an own data property. */
export function holds(owner: unknown, value: unknown): boolean {
  return (
    isObject(owner) &&
    // It has a key for each of its numbers.
    !ArrayBuffer.isView(owner) &&
    Reflect.ownKeys(owner).some(
      (key) => Object.getOwnPropertyDescriptor(owner, key)?.value === value,
    )
  );
}
