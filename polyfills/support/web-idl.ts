// What Web IDL does for every interface: attributes, tags and the conversion of arguments.

import { isArrayBuffer, isSharedArrayBuffer } from '../../platform/brands.js';
import { getGlobal, type Fields } from '../../platform/objects.js';

/** An instance of a global class where the user's `lib` declares that class, else `Fallback`. */
export type Instance<Name extends string, Fallback> =
  typeof globalThis extends Record<Name, { prototype: infer Declared }> ? Declared : Fallback;

/** Bytes, in a buffer or in any view of one. */
export type Bytes = ArrayBufferLike | ArrayBufferView;

/**
 * The key of an instance's state. Unlike a `#private` field it is seen by `toEqual` and its kin,
 * to which any two points would otherwise be equal.
 */
export const STATE: unique symbol = Symbol('state');

interface Members {
  /** Attributes that read the field of that name in the state. */
  readonly?: readonly string[];
  /** The same, for numbers that can also be set. */
  numbers?: readonly string[];
}

/** Gives a class the tag, attributes and enumerable members of a platform's interface. */
export function defineInterface(
  { prototype }: { prototype: object },
  name: string,
  { readonly = [], numbers = [] }: Members = {},
): void {
  type Stateful = { [STATE]: Fields };
  for (const key of [...readonly, ...numbers]) {
    function get(this: Stateful): unknown {
      return this[STATE][key];
    }
    function set(this: Stateful, value: number): void {
      this[STATE][key] = +value;
    }
    const access = numbers.includes(key) ? { get, set } : { get };
    Object.defineProperty(prototype, key, { ...access, configurable: true });
  }
  for (const key of Object.getOwnPropertyNames(prototype)) {
    if (key !== 'constructor') Object.defineProperty(prototype, key, { enumerable: true });
  }
  defineTag(prototype, name);
}

export function defineTag(prototype: object, name: string): void {
  Object.defineProperty(prototype, Symbol.toStringTag, { value: name, configurable: true });
}

/** The default `toJSON`: the named attributes in a plain object. */
export function pick<Source, Key extends keyof Source>(
  source: Source,
  keys: readonly Key[],
): Pick<Source, Key> {
  return Object.fromEntries(keys.map((key) => [key, source[key]])) as Pick<Source, Key>;
}

export function domException(name: string, message: string): Error {
  const Exception = getGlobal<typeof DOMException>('DOMException');
  return Exception ? new Exception(message, name) : Object.assign(new Error(message), { name });
}

export function toDictionary<Init>(init: Init | null | undefined): Partial<Init> {
  if (init != null && Object(init) !== init) throw new TypeError('Expected an object.');
  return init ?? {};
}

export function toEnum<Value extends string>(
  value: unknown,
  allowed: readonly Value[],
  name: string,
): Value {
  if (allowed.includes(`${value}` as Value)) return `${value}` as Value;
  throw new TypeError(`${name} must be one of: ${allowed.join(', ')}.`);
}

/** Converts as `[EnforceRange]` does. The default range is that of an `unsigned long`. */
export function toInteger(value: unknown, name: string, min = 0, max = 2 ** 32 - 1): number {
  const integer = Math.trunc(+(value as number)) + 0;
  if (integer >= min && integer <= max) return integer;
  throw new TypeError(`${name} must be a number from ${min} to ${max}.`);
}

/** Converts as `[Clamp]` does: to the nearest integer in the range, and a half to the even one. */
export function toClamped(value: unknown, min: number, max: number): number {
  const number = Math.min(Math.max(+(value as number) || 0, min), max);
  const nearest = Math.round(number);
  return (nearest - number === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest) + 0;
}

export function isBytes(value: unknown): value is Bytes {
  return ArrayBuffer.isView(value) || isArrayBuffer(value) || isSharedArrayBuffer(value);
}

/** Gives a window on the same memory. */
export function toByteView(source: unknown, name: string): Uint8Array {
  if (!isBytes(source)) throw new TypeError(`${name} must be an ArrayBuffer or a view of one.`);
  return ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
}
