/* eslint-disable @typescript-eslint/no-explicit-any -- `any` lets a class declare what it likes */
import { isInstanceOf } from '../../platform/classes.js';
import { hasOwn } from '../../platform/objects.js';
import { defineType } from '../../core/define-type.js';
import { valueError } from '../../core/errors.js';
import { construct } from '../../core/payload.js';
import type { Spec } from '../../core/spec.js';

/** A class, also one whose constructor is private, or a factory that shares its prototype. */
type ClassOf<Value> = { prototype: Value; name: string };
type Reads<Value, Payload> =
  { fromJSON(payload: Payload): Value } | (new (payload: Payload) => Value);
type HasToJson = { toJSON(...parameters: any[]): unknown };
type JsonOf<Value extends HasToJson> = ReturnType<Value['toJSON']>;

/**
 * Makes the spec of a class in one line. It takes instances of that class, and not of subclasses.
 * What `read` throws becomes the `cause` of a `BAD_PAYLOAD` error with the path.
 *
 * @param write Gives the payload, which may hold values of other types. Default: `toJSON`.
 * @param read Gives the instance. Default: a static `fromJSON`, or else `new Class(payload)`.
 * @example
 * createCodec([everyday, { Decimal: classType(Decimal) }]);
 */
export function classType<Value, Payload>(
  Class: ClassOf<Value>,
  write: (value: Value) => Payload,
  read: (payload: Payload) => Value,
): Spec;
export function classType<Value, Payload>(
  Class: ClassOf<Value> & Reads<unknown, Payload>,
  write: (value: Value) => Payload,
): Spec;
export function classType<Value extends HasToJson>(
  Class: ClassOf<Value>,
  write: undefined,
  read: (payload: JsonOf<Value>) => Value,
): Spec;
export function classType<Value extends HasToJson>(
  Class: ClassOf<Value> & Reads<unknown, JsonOf<Value>>,
): Spec;
export function classType(
  Class: any,
  write = (value: Partial<HasToJson>): unknown => value.toJSON?.(),
  read = (payload: unknown): unknown =>
    Class.fromJSON ? Class.fromJSON(payload) : new Class(payload),
): Spec {
  return defineType<HasToJson, unknown>({
    matches: ['object'],
    // A class may say itself what its instances are, as zod's errors do.
    test: (value): value is HasToJson =>
      isInstanceOf(value, Class) || (hasOwn(Class, Symbol.hasInstance) && value instanceof Class),
    // Neither gets the state, which a function such as `DateTime.fromISO` would take for options.
    replace(value) {
      const payload = write(value);
      // The value would be left out without a word.
      if (payload !== undefined) return payload;
      throw valueError('BAD_SPEC', `${Class.name} needs a toJSON, or a write, that gives a value.`);
    },
    revive: (payload) =>
      construct(`the payload of a ${Class.name}`, () => read(payload) as HasToJson),
  });
}
