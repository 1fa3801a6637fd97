import { isIndex } from '../../platform/arrays.js';
import { getGlobal, type Fields } from '../../platform/objects.js';

/** Gives a new object, as read-only properties, the attributes that its constructor did not set. */
export function withAttributes<Value extends object>(object: Value, attributes: Fields): Value {
  for (const [key, value] of Object.entries(attributes)) {
    if ((object as Fields)[key] !== value) {
      Object.defineProperty(object, key, { value, configurable: true });
    }
  }
  return object;
}

/**
 * Imitates an interface that has no constructor. It passes `instanceof` where the runtime has the
 * class, but native functions do not take it.
 */
export function imitate<Value>(name: string, attributes: Fields): Value {
  const prototype: unknown = getGlobal<{ prototype: object }>(name)?.prototype;
  const imitation = Object.create(prototype ?? prototypeWithTag(name)) as Value;
  for (const key of Reflect.ownKeys(attributes)) {
    // As on the platform, `Object.values` of a list gives its items alone.
    const enumerable = typeof key === 'string' && isIndex(key);
    Object.defineProperty(imitation, key, { value: attributes[key], enumerable });
  }
  return imitation;
}

function prototypeWithTag(name: string): object {
  return Object.defineProperty({}, Symbol.toStringTag, { value: name, configurable: true });
}
