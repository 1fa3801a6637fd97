import type { Fields } from '../../platform/objects.js';

/** A view of an object whose getters never throw. They give a function instead, which is left out. */
export function readable<Value extends object>(object: Value): Value {
  const orElse = <Result>(read: () => Result, fallback: Result): Result => {
    try {
      return read();
    } catch {
      return fallback;
    }
  };
  // The object is not the target, because a proxy checks its answers against that, unguarded.
  return new Proxy(Object.create(Object.getPrototypeOf(object)) as Value, {
    get: (_, key) => orElse(() => (object as Fields)[key], readable),
    ownKeys: () => Reflect.ownKeys(object),
    getOwnPropertyDescriptor(_, key) {
      // Node 20 words the stack only now, from a name and a message that may throw.
      const descriptor = orElse(() => Object.getOwnPropertyDescriptor(object, key), undefined);
      return descriptor && { ...descriptor, configurable: true };
    },
  });
}
