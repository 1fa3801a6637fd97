import type { Spec } from '../../core/spec.js';
import type { Fields } from '../../platform/objects.js';
import { check, fieldsOf } from '../../core/payload.js';
import { pick, requireClass, webType } from './web-type.js';

/** Makes an instance of a geometry class. `name` is always the type's own. */
export function createShape(name: string, ...parameters: unknown[]): Fields {
  return new (requireClass<new (...parameters: unknown[]) => Fields>(name))(...parameters);
}

/** Gives the numbers under `keys`, and refuses anything else there. */
export function numbersOf(source: Fields, keys: readonly string[], expected: string): number[] {
  return keys.map((key) => {
    const number = source[key];
    check(typeof number === 'number', expected);
    return number;
  });
}

/** The spec of a class whose constructor takes its numeric attributes, in the order of `keys`. */
export function shapeSpec(name: string, keys: readonly string[]): Spec {
  const expected = `the numbers of a ${name}`;
  return webType<Fields>(name, keys, {
    replace: (shape) => pick(shape, keys),
    revive: (payload) =>
      createShape(name, ...numbersOf(fieldsOf(payload, expected), keys, expected)),
  });
}
