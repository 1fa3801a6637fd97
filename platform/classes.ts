// What can be told about a user's class from outside.
import { hostClassOf } from './host-classes.js';
import { hasOwn } from './objects.js';

/**
 * The parts of a class's source in which `#` declares no field of an instance. In order: strings,
 * both kinds of comment, regular expressions (which follow an operator, where a division follows a
 * value), static members and uses, and methods.
 */
const NO_PRIVATE_FIELD =
  /(['"`])(\\[^]|[^\\])*?\1|\/\/.*|\/\*[^]*?\*\/|([(,=:[!&|?>]|return)\s*\/(?![*/])(\\.|\[(\\.|[^\\\]])*]|[^\\/[\n])+\/|(static\s+|\.)#|#\w+\(/g;

/** Compilers turn private fields into calls such as `__classPrivateFieldGet`. */
const PRIVATE_FIELD = /[\s;{}]#|_(classP|p)rivate(Field|Add|Get)|_class_private_field/;

/** A getter that cannot reach its instance tells nothing about it. */
const MAY_USE_THIS = /this|\[bytecode]/;

/** Source that hands `this` to a function, as in `secrets.get(this)`, or that Hermes does not show. */
const MAY_USE_WEAK_MAP = /\(this[,)]|\[bytecode]/;

/**
 * A property that only passes its value from and to a cell in a private field:
 * `get n() { return take(this.#n) } set n(v) { put(this.#n, v) }`.
 */
const REACTIVE_SETTER = /\((this\.#[\w$]+)\);?\s*}\s*set [^(]+\((\w+)\)\s*{\s*[\w$.]+\(\1,\s*\2\b/;

/** How libraries mark their cells, as in `__isRef`. A flag such as `__isDirty` is no such mark. */
const CELL_MARK = /^__.*is(Ref|Signal|Atom|Cell)$/;

type Getter = () => unknown;

/** Where a class may keep state outside its fields. */
type HidingPlaces = {
  hasPrivateFields?: boolean;
  hasReactiveSetters?: boolean;
  suspectGetters: Getter[];
};

const hidingPlaces = /* @__PURE__ */ new WeakMap<object, HidingPlaces>();

/** The name of the very class that made an object, where `classNameOf` gives what it extends. */
export function constructorNameOf(instance: object): string {
  return instance.constructor?.name || 'anonymous';
}

function classSourceOf({ constructor }: object): string {
  // A class may have a static `toString` of its own.
  return typeof constructor === 'function' ? Function.prototype.toString.call(constructor) : '';
}

/** Reads the source of the classes in a chain of prototypes, once for each. */
function hidingPlacesOf(prototype: object | null): HidingPlaces {
  const parent = prototype && (Object.getPrototypeOf(prototype) as object | null);
  // The last prototype is Object's own.
  if (!parent) return { suspectGetters: [] };
  if (!hidingPlaces.has(prototype)) {
    const source = classSourceOf(prototype);
    const inherited = hidingPlacesOf(parent);
    const getters = Object.values(Object.getOwnPropertyDescriptors(prototype)).flatMap(({ get }) =>
      get && MAY_USE_THIS.test(`${get}`) && MAY_USE_WEAK_MAP.test(source + get) ? get : [],
    );
    hidingPlaces.set(prototype, {
      hasPrivateFields:
        inherited.hasPrivateFields || PRIVATE_FIELD.test(source.replace(NO_PRIVATE_FIELD, '')),
      hasReactiveSetters: inherited.hasReactiveSetters || REACTIVE_SETTER.test(source),
      suspectGetters: [...inherited.suspectGetters, ...getters],
    });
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
  const { hasPrivateFields, suspectGetters } = hidingPlacesOf(prototype);
  return (
    hasPrivateFields ||
    Reflect.ownKeys(instance).length > 0 ||
    // A getter proves state only if a blank object of the class answers otherwise.
    suspectGetters.some(
      (get) => answerOf(get, instance) !== answerOf(get, Object.create(prototype)),
    )
  );
}

/**
 * Tells whether an instance's data is the `value` that its class gives. So it is for a reactive
 * cell, such as a ref, a signal or a subject, whose fields are the bookkeeping of its library.
 * A program's own class may have such a getter too, so this alone proves no cell.
 */
function inheritsValue(instance: object): boolean {
  return 'value' in (Object.getPrototypeOf(instance) ?? {}) && !hasOwn(instance, 'value');
}

/** Tells whether a copy of an instance's fields would pass for a cell, and yet have no value. */
export function isMarkedCell(instance: object): boolean {
  return inheritsValue(instance) && Object.keys(instance).some((key) => CELL_MARK.test(key));
}

/** Tells whether an instance is a reactive cell, or keeps properties in private ones. */
export function isReactiveState(instance: object): boolean {
  return (
    isMarkedCell(instance) ||
    (inheritsValue(instance) &&
      ((Symbol as { observable?: symbol }).observable ?? '@@observable') in instance) ||
    !!hidingPlacesOf(Object.getPrototypeOf(instance)).hasReactiveSetters
  );
}

/** Tells whether a program wrote the class of a prototype, even if that extends Map or the like. */
export function isUserPrototype(prototype: object | null): boolean {
  // The rule for hosts leaves out Object, Array and the errors, which are native everywhere.
  return (
    !!prototype &&
    !hostClassOf(prototype) &&
    !/\[native code]\s*}\s*$/.test(classSourceOf(prototype))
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
