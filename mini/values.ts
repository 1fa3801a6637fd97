// Small questions about values, which the writer, the reader and the types share.

/** An object used as a bag of keys. */
export type Fields = Record<string, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

export function isString(value: unknown): value is string {
  return typeof value === 'string';
}

/** Gives `'Date'` for a Date of any realm, and `'Object'` for a literal or a class of one's own. */
export function tagOf(value: unknown): string {
  return {}.toString.call(value).slice(8, -1);
}

/** Tells whether a value is an object literal of any realm, or has no prototype. */
export function isPlainObject(value: unknown): value is Fields {
  return isObject(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? {});
}

/** Tells whether a value is an array or a plain object: the two containers that JSON has. */
export function isContainer(value: unknown): value is Fields {
  return Array.isArray(value) || isPlainObject(value);
}

/** Copies an array or an object, but not what it holds. */
export function shallowCopy(value: Fields): Fields {
  return (Array.isArray(value) ? [...value] : { ...value }) as Fields;
}

/** Sets an own property. An assignment to `__proto__` would set the prototype instead. */
export function define(object: unknown, key: string, value: unknown, enumerable = true): void {
  Object.defineProperty(object, key, { value, enumerable, writable: true, configurable: true });
}

/** Reads a global class by name, since a runtime may lack it or get it later from a polyfill. */
export function globalClass(name: string): (new (argument: unknown) => object) | undefined {
  return (globalThis as Fields)[name] as new () => object;
}

/** Tells whether a value is of a global class, or of that class in another realm. */
export function isInstance(value: unknown, className: string): boolean {
  const Class = globalClass(className);
  return (Class && value instanceof Class) || tagOf(value) === className;
}
