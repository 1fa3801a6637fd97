// What can be told about a user's class from outside.
import { hostClassOf } from './host-classes.js';
import { hasOwn } from './objects.js';

/**
 * The parts of a class's source in which `#` declares no field of an instance. In order: strings,
 * both kinds of comment, regular expressions (which follow an operator, where a division follows a
 * value), static members and uses, and methods.
 */
const NO_PRIVATE_FIELD =
  /(['"`])(\\[^]|[^\\])*?\1|\/\/.*|\/\*[^]*?\*\/|([(,=:[!&|?>]|return)\s*\/(?![*/])(\\.|\[.*?]|.)+?\/|(static\s+|\.)#|#\w+\(/g;

/** Compilers turn private fields into calls such as `__classPrivateFieldGet`. */
const PRIVATE_FIELD = /[\s;{}]#|_(classP|p)rivate(Field|Add|Get)|_class_private_field/;

/** Source that hands `this` to a function, as in `secrets.get(this)`, or that Hermes does not show. */
const MAY_USE_WEAK_MAP = /\(this[,)]|\[bytecode]/;

/** How libraries mark their own objects, as in `__isRef`. */
const LIBRARY_MARK = /^__.*is[A-Z]/;

type Getter = () => unknown;

/** Where a class may keep state outside its fields. */
type HidingPlaces = [hasPrivateFields: boolean, suspectGetters: Getter[]];

const hidingPlaces = /* @__PURE__ */ new WeakMap<object, HidingPlaces>();

/** The name of the very class that made an object, where `classNameOf` gives what it extends. */
export function constructorNameOf(instance: object): string {
  return instance.constructor?.name || 'anonymous';
}

/** Reads the source of the classes in a chain of prototypes, once for each. */
function hidingPlacesOf(prototype: object | null): HidingPlaces {
  const parent = prototype && (Object.getPrototypeOf(prototype) as object | null);
  // The last prototype is Object's own.
  if (!parent) return [false, []];
  if (!hidingPlaces.has(prototype)) {
    const source = `${prototype.constructor}`;
    const [inheritsPrivateFields, inheritedGetters] = hidingPlacesOf(parent);
    const getters = Object.values(Object.getOwnPropertyDescriptors(prototype)).flatMap(({ get }) =>
      get && MAY_USE_WEAK_MAP.test(source + get) ? get : [],
    );
    hidingPlaces.set(prototype, [
      inheritsPrivateFields || PRIVATE_FIELD.test(source.replace(NO_PRIVATE_FIELD, '')),
      [...inheritedGetters, ...getters],
    ]);
  }
  return hidingPlaces.get(prototype)!;
}

/** What a getter gives, as text so that two new lists compare equal; `undefined` if it throws. */
function answerOf(getter: Getter, instance: object): string | undefined {
  try {
    return `${getter.call(instance)}`;
  } catch {
    return undefined;
  }
}

/** Tells whether an instance has no fields to write, and yet holds something. */
export function hidesAllState(instance: object): boolean {
  if (Object.keys(instance).length > 0) return false;
  const prototype = Object.getPrototypeOf(instance) as object | null;
  const [hasPrivateFields, getters] = hidingPlacesOf(prototype);
  return (
    hasPrivateFields ||
    Reflect.ownKeys(instance).length > 0 ||
    // A getter proves state only if a blank object of the class answers otherwise.
    getters.some((get) => answerOf(get, instance) !== answerOf(get, Object.create(prototype)))
  );
}

/**
 * Tells whether an instance is a reactive cell, such as a ref, a signal or a subject. Its data is
 * the `value` that its class gives, and its fields are the bookkeeping of its library. A program's
 * own class may have such a getter too, so a cell must also follow the Observable protocol, or carry
 * the mark by which its library would take a copy of the fields for the real thing.
 */
export function isReactiveCell(instance: object): boolean {
  return (
    'value' in instance &&
    !hasOwn(instance, 'value') &&
    (((Symbol as { observable?: symbol }).observable ?? '@@observable') in instance ||
      Object.keys(instance).some((key) => LIBRARY_MARK.test(key)))
  );
}

/** Tells whether a program wrote the class of a prototype, even if that extends Map or the like. */
export function isUserPrototype(prototype: object | null): boolean {
  // The rule for hosts leaves out Object, Array and the errors, which are native everywhere.
  return (
    !!prototype &&
    !hostClassOf(prototype) &&
    !/\[native code]\s*}\s*$/.test(`${prototype.constructor}`)
  );
}

/** As {@link isUserPrototype}, for an instance. */
export function hasUserClass(object: object): boolean {
  return isUserPrototype(Object.getPrototypeOf(object));
}

/** Tells whether a value was made by this very class, and not by a subclass. */
export function isInstanceOf(value: unknown, Class: { prototype: unknown }): boolean {
  // By prototype first, because an instance may have a field named `constructor`.
  return (
    value != null &&
    (Object.getPrototypeOf(value) === Class.prototype || (value.constructor as unknown) === Class)
  );
}
