/* eslint-disable @typescript-eslint/no-explicit-any -- `any` lets a class declare what it likes */
import { isInstanceOf, isUserPrototype } from '../../platform/classes.js';
import { hasOwn } from '../../platform/objects.js';
import { defineBuiltin } from '../../core/define-type.js';
import { valueError, type TypesonError } from '../../core/errors.js';
import type { Spec } from '../../core/spec.js';
import { classPriority } from './class-priority.js';
import { standIns } from './stand-in-cycle.js';

/** A class, also one whose constructor is private, or a factory that shares its prototype. */
type ClassOf<Value> = { prototype: Value; name: string };
type Reads<Value, Payload> =
  { fromJSON(payload: Payload): Value } | (new (payload: Payload) => Value);
type HasToJson = { toJSON(...parameters: any[]): unknown };
type JsonOf<Value extends HasToJson> = ReturnType<Value['toJSON']>;

/**
 * Makes the spec of a class in one line. It takes instances of that class, and not of subclasses.
 * It wins over a preset's type for the class's base, whichever is listed first.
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
  givenRead?: (payload: unknown) => unknown,
): Spec {
  const { name, prototype } = Class as ClassOf<object>;
  const read =
    givenRead ?? ((payload) => (Class.fromJSON ? Class.fromJSON(payload) : new Class(payload)));
  // A class may say itself what its instances are, as zod's errors do.
  const test = (value: unknown): value is HasToJson =>
    isInstanceOf(value, Class) || (hasOwn(Class, Symbol.hasInstance) && value instanceof Class);
  let mayReadAsBase = !givenRead && Class.fromJSON && !hasOwn(Class, 'fromJSON');

  /** An inherited `fromJSON` may say `new this` or `new Base`, and only running it tells which. */
  function refuseBaseReader(value: HasToJson): void {
    let result: unknown;
    try {
      // A payload of its own, since `fromJSON` may change what it is given.
      result = read(write(value));
    } catch {
      // It may need the payload as a document gives it back, so this proves nothing.
      return;
    }
    if (!(result instanceof Class)) {
      const problem = `${name} inherits a fromJSON that gives no ${name}.`;
      throw valueError(
        'BAD_SPEC',
        `${problem} Pass a read, as in classType(${name}, write, read).`,
      );
    }
    mayReadAsBase = false;
  }

  return defineBuiltin<HasToJson, unknown>({
    isPlatformClass: false,
    hasPureReviver: false,
    // For a class of the platform, a preset's spec is no base's but a rival, and the later one wins.
    layers: isUserPrototype(prototype) ? [standIns, classPriority] : [standIns],
    matches: ['object'],
    test,
    // Neither gets the state, which a function such as `DateTime.fromISO` would take for options.
    replace(value) {
      if (mayReadAsBase) refuseBaseReader(value);
      const payload = write(value);
      // The value would be left out without a word.
      if (payload === undefined) {
        throw valueError('BAD_SPEC', `${name} needs a toJSON, or a write, that gives a value.`);
      }
      return payload;
    },
    revive(payload) {
      try {
        return read(payload) as HasToJson;
      } catch (cause) {
        // `read` has touched a stand-in, which is no fault of the payload.
        if ((cause as TypesonError | undefined)?.code === 'CYCLE') throw cause;
        const remedy = `classType(${name}, write, read) needs a read that takes what was written`;
        const message = `Expected the payload of a ${name}. The document is damaged, or ${remedy}.`;
        throw valueError('BAD_PAYLOAD', message, cause);
      }
    },
  });
}
