import { defineType, type TypeDefinition } from '../../core/define-type.js';
import { asyncRequired } from '../../core/errors.js';
import type { Spec } from '../../core/spec.js';
import { TypesonPromise } from '../../core/typeson-promise.js';
import { getGlobal, isObject, type Fields } from '../../platform/objects.js';
import { requireGlobal } from './payload.js';

const interfaceNames = /* @__PURE__ */ new WeakMap<object, unknown>();

/** The nearest tag that Web IDL defined, which a subclass may hide behind a tag of its own. */
export function interfaceNameOf(prototype: object | null): unknown {
  if (!prototype) return undefined;
  if (!interfaceNames.has(prototype)) {
    const tag = Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag);
    const isDefined = tag?.writable === false && tag.configurable;
    interfaceNames.set(
      prototype,
      isDefined ? tag.value : interfaceNameOf(Object.getPrototypeOf(prototype)),
    );
  }
  return interfaceNames.get(prototype);
}

/**
 * Tells whether a value is of a web interface: native, of another realm, or polyfilled. Only the
 * tag is common to those, so `members` keep out what merely claims it.
 */
export function implementsInterface(
  value: unknown,
  name: string,
  members: readonly string[],
): boolean {
  if (!isObject(value)) return false;
  const tag = (value as Fields)[Symbol.toStringTag];
  if (tag === undefined) return false;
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
  hooks: Omit<TypeDefinition<Value, Payload>, 'test' | 'matches'>,
): Spec {
  return defineType<Value, Payload>({
    matches: [name],
    test: (value): value is Value => implementsInterface(value, name, members),
    freshLevels: 1,
    ...hooks,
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

/** Gives a new object, as read-only properties, the attributes that its constructor did not set. */
export function withAttributes<Value extends object>(object: Value, attributes: Fields): Value {
  for (const [key, value] of Object.entries(attributes)) {
    if ((object as Fields)[key] !== value) {
      Object.defineProperty(object, key, { value, configurable: true });
    }
  }
  return object;
}

/**
 * Imitates an interface that has no constructor. It passes `instanceof` where the runtime has the
 * class, but native functions do not take it.
 */
export function imitate<Value>(name: string, attributes: Fields): Value {
  const prototype: unknown = getGlobal<{ prototype: object }>(name)?.prototype;
  const imitation = Object.create(prototype ?? prototypeWithTag(name)) as Value;
  for (const key of Reflect.ownKeys(attributes)) {
    const value = attributes[key];
    Object.defineProperty(imitation, key, { value, enumerable: typeof value !== 'function' });
  }
  return imitation;
}

function prototypeWithTag(name: string): object {
  return Object.defineProperty({}, Symbol.toStringTag, { value: name, configurable: true });
}

/** The error of a synchronous replacer whose value can only be read asynchronously. */
export function asyncWriteRequired(type: string): Error {
  return asyncRequired(type, 'stringifyAsync or encapsulateAsync');
}

/** The error of a synchronous reviver whose value can only be made asynchronously. */
export function asyncReadRequired(type: string): Error {
  return asyncRequired(type, 'parseAsync or reviveAsync');
}

/** Runs the body of an `Async` hook. typeson's engine waits only for a `TypesonPromise`. */
export function later<Result>(work: () => Promise<Result>): TypesonPromise<Result> {
  return new TypesonPromise((resolve) => resolve(work()));
}
