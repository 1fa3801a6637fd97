import { isLength, setLength } from '../platform/arrays.js';
import { isOrdinaryObject } from '../platform/brands.js';
import {
  defineOwn,
  hasOwn,
  isObject,
  isPlainObject,
  setOwn,
  toStringTag,
  type Fields,
} from '../platform/objects.js';
import { defineType } from './define-type.js';
import { badPayload, valueError } from './errors.js';
import type { Spec } from './spec.js';

export type Class = new () => object;

const ERROR_KEYS = ['message', 'stack', 'cause', 'errors'];

/** In the payload of an error, lists the keys that are not enumerable. */
const HIDDEN = '#hidden';

/** The built-in that a class extends, if it is one whose instances are only their properties. */
function baseOf(prototype: object): Class | undefined {
  if (prototype instanceof Error) return Error;
  if (prototype instanceof Array) return Array;
  return toStringTag(prototype) === 'EventTarget' ? EventTarget : undefined;
}

function addHiddenKeys(fields: Fields, error: Fields): void {
  const hidden = ERROR_KEYS.filter((key) => hasOwn(error, key) && !hasOwn(fields, key));
  for (const key of hidden) fields[key] = error[key];
  if (hidden.length > 0) fields[HIDDEN] = hidden.join();
}

function fillError(error: Fields, { [HIDDEN]: hidden, ...fields }: Fields): void {
  const hiddenKeys = typeof hidden === 'string' ? hidden.split(',', ERROR_KEYS.length) : [];
  for (const key of Object.getOwnPropertyNames(error)) delete error[key];
  for (const key of Object.keys(fields))
    defineOwn(error, key, fields[key], !hiddenKeys.includes(key));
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
    create: () => (base ? Reflect.construct(base, [], constructor) : Object.create(prototype)),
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
