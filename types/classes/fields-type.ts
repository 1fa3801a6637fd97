import { isLength, setLength } from '../../platform/arrays.js';
import { isOrdinaryObject } from '../../platform/brands.js';
import { isInstanceOf, isUserPrototype } from '../../platform/classes.js';
import {
  hasOwn,
  isObject,
  isPlainObject,
  setOwn,
  toStringTag,
  type Fields,
} from '../../platform/objects.js';
import { defineBuiltin } from '../../core/define-type.js';
import { classPriority } from './class-priority.js';
import { createError, errorFieldsOf, fillError } from './error-class.js';
import { badPayload, valueError } from '../../core/errors.js';
import { needsClassType, refuseHiddenState } from '../../core/write/untyped.js';
import { optionsOf } from '../../core/state.js';
import { writesSymbolKeys } from '../state-flags/symbol-keys.js';
import type { Spec } from '../../core/spec.js';

type Class = new () => object;

/** The built-in that a class extends, if it is one whose instances are only their properties. */
function baseOf(prototype: object): Class | undefined {
  if (prototype instanceof Error) return Error;
  if (prototype instanceof Array) return Array;
  return toStringTag(prototype) === 'EventTarget' ? EventTarget : undefined;
}

/** Tells whether a class extends no built-in that has contents of its own, such as Map or Date. */
function isOnlyFields(prototype: object | null): boolean {
  const parent = prototype && (Object.getPrototypeOf(prototype) as object | null);
  // The last prototype is Object's own.
  return !parent || (isUserPrototype(prototype) && isOnlyFields(parent));
}

/**
 * Makes the spec of a class whose instances are only their fields, such as a subclass of Error. It
 * writes all enumerable fields, ignores `toJSON`, and reads without running the constructor. A
 * `Typeson` does the same for a class that is registered by itself.
 *
 * @example
 * createCodec([everyday, { HttpError: fieldsType(HttpError) }]);
 */
export function fieldsType(Class: { prototype: unknown; name: string }): Spec {
  const constructor = Class as unknown as Class;
  const prototype = constructor.prototype as object;
  const base = baseOf(prototype);
  return defineBuiltin<Fields, Fields>({
    isPlatformClass: false,
    hasPureReviver: false,
    // A subclass of Map, say, is better off with a later preset's type, which keeps its entries.
    layers: isUserPrototype(prototype) && (base || isOnlyFields(prototype)) ? [classPriority] : [],
    test: (value): value is Fields => isObject(value) && isInstanceOf(value, constructor),
    freshLevels: 1,
    replace(instance, state) {
      if (!base && !isOrdinaryObject(instance)) {
        throw valueError(
          'UNSUPPORTED_VALUE',
          `${constructor.name} holds more than its fields. Register classType(${constructor.name}, write, read) for it.`,
        );
      }
      // Its methods would count on a field that no document can hold.
      if (
        hasOwn(instance, 'constructor') &&
        typeof instance.constructor === 'function' &&
        prototype.constructor !== instance.constructor
      ) {
        throw needsClassType(instance, 'has its class in a field');
      }
      if (base === Error) return errorFieldsOf(instance, state);
      if (!base && !writesSymbolKeys(instance, state))
        refuseHiddenState(instance, optionsOf(state));
      const fields = { ...instance };
      // The prototype gives it back.
      if (fields.constructor === prototype.constructor)
        Reflect.deleteProperty(fields, 'constructor');
      if (base === Array) fields.length = instance.length;
      return fields;
    },
    create(fields) {
      if (base === Error) return createError(constructor, fields);
      return base ? Reflect.construct(base, [], constructor) : Object.create(prototype);
    },
    fill(instance, fields) {
      if (!isPlainObject(fields) || (base === Array && !isLength(fields.length))) {
        throw badPayload(`the fields of a ${constructor.name}`);
      }
      if (base === Error) return fillError(instance, fields);
      for (const key of Object.keys(fields)) {
        if (base !== Array || key !== 'length') setOwn(instance, key, fields[key]);
        else setLength(instance as unknown as unknown[], fields.length as number);
      }
    },
  });
}
