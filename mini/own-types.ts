/* eslint-disable @typescript-eslint/no-explicit-any -- a hook may declare the types that it likes */
// Types of one's own. A bundle that uses only the four ready-made functions leaves this file out.
import { builtinTypes } from './builtin-types.js';
import { codecOf, copyTree, type Codec } from './codec.js';
import { link } from './link.js';
import { optionsIn, type Options } from './options.js';
import { contentsFirst } from './cycles.js';
import type { Type, Types } from './type.js';
import { refuse } from './typeson-error.js';
import { isPlainObject } from './values.js';
import { write } from './write.js';

/** How one type is recognised, written and read. The full import takes the same object. */
export interface Spec {
  /** Tells whether a value is of the type. */
  test?: (value: any, state: any) => boolean;
  /** Test plain objects and arrays, instead of all other values. */
  testPlainObjects?: boolean;
  /** Turns a value into its payload, which may hold values of other types. */
  replace?: (value: any, state: any) => unknown;
  /** Turns a payload, whose contents are revived already, into a value. */
  revive?: (payload: any, state: any) => unknown;
  /** Makes the empty value. With `fill`, it lets the value lie on a cycle. */
  create?: (payload: any, state: any) => unknown;
  /** Puts the payload into the value that `create` made. */
  fill?: (value: any, payload: any, state: any) => void;
}

/** Specs by type name, or a list of such. Later ones are tried first. */
export type Specs = Record<string, Spec> | Specs[];

type Hook = Exclude<keyof Spec, 'testPlainObjects'>;

/** An instance of a subclass of Array is not plain. */
function isPlain(value: unknown): boolean {
  return Array.isArray(value) ? value.constructor === Array : isPlainObject(value);
}

function toType(name: string, spec: Spec): Type {
  const type: Type = { name, isOwn: true, testPlainObjects: true };
  const readingHooks: Hook[] = spec?.create ? ['create', 'fill'] : ['revive'];
  for (const hook of ['test', 'replace', ...readingHooks] as const) {
    // The full import's own specs have `hints`, and count on its engine.
    if (typeof spec?.[hook] !== 'function' || 'hints' in spec || name[0] === '#') {
      refuse('BAD_SPEC', `the spec "${name}"`);
    }
    // The last argument is the state. A spec gets an object of its own, to keep in it what it likes.
    type[hook] = (...parameters: any[]): any => {
      const state = (parameters.pop().own ??= {});
      const result = (spec[hook] as (...all: unknown[]) => unknown)(...parameters, state);
      // Flags such as `iterateIn` steer the walk of a `Typeson`, and would be ignored here.
      if (/iterate/.test(`${Object.keys(state)}`)) refuse('BAD_SPEC', `the spec "${name}"`);
      return result;
    };
  }
  const test = type.test as NonNullable<Spec['test']>;
  // No spec is asked about a plain payload, or about a value that its replacer gave back as it is.
  type.test = (value, _, owner, state) =>
    (isPlain(value)
      ? spec.testPlainObjects && !owner
      : !spec.testPlainObjects && !(owner && value === owner)) && test(value, state);
  return type;
}

/** Takes the steps of reading that run no hook, so that a cycle that cannot be read fails now. */
function writeReadable(value: unknown, types: Types, options: Options): unknown {
  const document = write(value, types, options);
  const [top] = link(copyTree(document), types);
  contentsFirst(top);
  return document;
}

/**
 * Gives `stringify`, `parse`, `serialize` and `deserialize` with types of one's own, which are
 * tried before the built-in ones.
 *
 * @example
 * const { stringify, parse } = withTypes({ Decimal: classType(Decimal) }, { errorStack: false });
 */
export function withTypes(specs: Specs, options?: Options): Codec {
  const byName = Object.assign({}, ...([specs] as object[]).flat(Infinity)) as Record<string, Spec>;
  const own = Object.keys(byName).map((name) => toType(name, byName[name]));
  const types = [...own.reverse(), ...builtinTypes.filter(({ name }) => !(name in byName))];
  return codecOf(types, optionsIn([null, options], {}), writeReadable, contentsFirst);
}

/** A class, also one whose constructor is private. */
type ClassOf<Value> = { prototype: Value; name: string };

/**
 * Makes the spec of a class in one line. It takes instances of that class, and not of subclasses.
 *
 * @param write Gives the payload, which may hold values of other types. Default: `toJSON`.
 * @param read Gives the instance. Default: a static `fromJSON`, or else `new Class(payload)`.
 */
export function classType<Value, Payload = any>(
  Class: ClassOf<Value>,
  write?: (value: Value) => Payload,
  read?: (payload: Payload) => Value,
): Spec;
export function classType(
  Class: any,
  write?: (value: any) => unknown,
  read?: (payload: unknown) => unknown,
): Spec {
  // An inherited `fromJSON` may well give an instance of the base class.
  const inheritsReader = Class.fromJSON && !Object.hasOwn(Class, 'fromJSON');
  if ((!write && !Class.prototype.toJSON) || (!read && inheritsReader)) {
    refuse('BAD_SPEC', `the spec "${Class.name}"`);
  }
  return {
    test: (value) => Object.getPrototypeOf(value ?? 0) === Class.prototype,
    // Neither gets the state, which a function such as `DateTime.fromISO` would take for options.
    replace: (value) => (write ? write(value) : value.toJSON()),
    revive: (payload) =>
      read ? read(payload) : Class.fromJSON ? Class.fromJSON(payload) : new Class(payload),
  };
}
