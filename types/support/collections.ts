import { survives } from '../../platform/brands.js';

/**
 * Tells whether a value is a proxy that acts as a Map or Set, as reactive state does. It fails
 * the brand check, and would otherwise be written as `{}`.
 */
export function actsAs(value: unknown, collection: MapConstructor | SetConstructor): boolean {
  return value instanceof collection && survives(() => value.has(0), value);
}
