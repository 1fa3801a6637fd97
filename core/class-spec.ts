import { isLength, setLength } from '../platform/arrays.js';
import { isOrdinaryObject } from '../platform/brands.js';
import { defineOwn, hasOwn, isPlainObject, setOwn, type Fields } from '../platform/objects.js';
import { defineType } from './define-type.js';
import { badPayload, valueError } from './errors.js';
import type { Spec } from './spec.js';

export type Class = new () => object;

/** Own properties that these built-ins keep out of `Object.keys`. */
function hiddenKeysOf(base: unknown): string[] {
  if (base === Error) return ['message', 'stack', 'cause', 'errors'];
  return base === Array ? ['length'] : [];
}

/** The spec of a class that is registered by itself: its own fields, on its prototype. */
export function classSpec(constructor: Class): Spec {
  const prototype = constructor.prototype as object;
  const base = [Error, Array].find((builtin) => prototype instanceof builtin);
  const hiddenKeys = hiddenKeysOf(base);
  return defineType<Fields, Fields>({
    // By prototype, because an instance may have a field named `constructor`.
    test: (value): value is Fields =>
      typeof value === 'object' &&
      value !== null &&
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
      for (const key of hiddenKeys) if (hasOwn(instance, key)) fields[key] ??= instance[key];
      return fields;
    },
    create: () => (base ? Reflect.construct(base, [], constructor) : Object.create(prototype)),
    fill(instance, fields) {
      const isDamaged = !isPlainObject(fields) || (base === Array && !isLength(fields.length));
      if (isDamaged) throw badPayload(`the fields of a ${constructor.name}`);
      for (const key of Object.keys(fields)) {
        if (!hiddenKeys.includes(key)) setOwn(instance, key, fields[key]);
        else if (key === 'length')
          setLength(instance as unknown as unknown[], fields.length as number);
        else defineOwn(instance, key, fields[key], false);
      }
    },
  });
}
