import { isLength, setLength } from '../platform/arrays.js';
import { isOrdinaryObject } from '../platform/brands.js';
import { isObject, isPlainObject, setOwn, toStringTag, type Fields } from '../platform/objects.js';
import { defineType } from '../core/define-type.js';
import { addHiddenKeys, createError, fillError } from './error-class.js';
import { badPayload, valueError } from '../core/errors.js';
import type { Spec } from '../core/spec.js';

export type Class = new () => object;

/** The built-in that a class extends, if it is one whose instances are only their properties. */
function baseOf(prototype: object): Class | undefined {
  if (prototype instanceof Error) return Error;
  if (prototype instanceof Array) return Array;
  return toStringTag(prototype) === 'EventTarget' ? EventTarget : undefined;
}

/** The spec of a class that is registered by itself: its own fields, on its prototype. */
export function classSpec(constructor: Class): Spec {
  const prototype = constructor.prototype as object;
  const base = baseOf(prototype);
  return defineType<Fields, Fields>({
    // By prototype, because an instance may have a field named `constructor`.
    test: (value): value is Fields =>
      isObject(value) &&
      (Object.getPrototypeOf(value) === prototype || value.constructor === constructor),
    freshLevels: 1,
    replace(instance) {
      if (!base && !isOrdinaryObject(instance)) {
        throw valueError(
          'UNSUPPORTED_VALUE',
          `${constructor.name} holds more than its fields. Give it a replacer and a reviver.`,
        );
      }
      const fields = { ...instance };
      if (base === Error) addHiddenKeys(fields, instance);
      else if (base === Array) fields.length = instance.length;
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
