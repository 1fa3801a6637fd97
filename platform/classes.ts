// What can be told about a user's class from outside.
import { hostClassOf } from './host-classes.js';

/** Strings, comments, static members, methods and uses: what is left of `#` declares a field. */
const NO_PRIVATE_FIELD = /(['"`])(\\[^]|[^\\])*?\1|\/\/.*|\/\*[^]*?\*\/|(static\s+|\.)#|#\w+\(/g;

/** Compilers turn private fields into calls such as `__classPrivateFieldGet`. */
const PRIVATE_FIELD = /[\s;{}]#|_(classP|p)rivate(Field|Add|Get)|_class_private_field/;

const verdicts = /* @__PURE__ */ new WeakMap<object, boolean>();

/** The name of the very class that made an object, where `classNameOf` gives what it extends. */
export function constructorNameOf(instance: object): string {
  return instance.constructor?.name || 'anonymous';
}

/** Tells whether the classes in a chain of prototypes have getters or private fields. */
function declaresHiddenState(prototype: object | null): boolean {
  const parent = prototype && (Object.getPrototypeOf(prototype) as object | null);
  // The last prototype is Object's own.
  if (!parent) return false;
  if (!verdicts.has(prototype)) {
    verdicts.set(
      prototype,
      Object.values(Object.getOwnPropertyDescriptors(prototype)).some(({ get }) => get) ||
        PRIVATE_FIELD.test(`${prototype.constructor}`.replace(NO_PRIVATE_FIELD, '')) ||
        declaresHiddenState(parent),
    );
  }
  return verdicts.get(prototype)!;
}

/** Tells whether an instance has no fields to write, and yet shows signs of holding something. */
export function hidesAllState(instance: object): boolean {
  return (
    Object.keys(instance).length === 0 &&
    (Reflect.ownKeys(instance).length > 0 || declaresHiddenState(Object.getPrototypeOf(instance)))
  );
}

/** Tells whether a program wrote an object's class, even if that extends Map, Date or the like. */
export function hasUserClass(object: object): boolean {
  const prototype = Object.getPrototypeOf(object) as object | null;
  // The rule for hosts leaves out Object, Array and the errors, which are native everywhere.
  return (
    prototype !== null &&
    !hostClassOf(prototype) &&
    !/\[native code]\s*}\s*$/.test(`${prototype.constructor}`)
  );
}

/** Tells whether a value was made by this very class, and not by a subclass. */
export function isInstanceOf(value: unknown, Class: { prototype: unknown }): boolean {
  // By prototype first, because an instance may have a field named `constructor`.
  return (
    value != null &&
    (Object.getPrototypeOf(value) === Class.prototype || (value.constructor as unknown) === Class)
  );
}
