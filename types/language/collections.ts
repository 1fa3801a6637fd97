import { isMap, isSet, survives } from '../../platform/brands.js';

/**
 * Tells whether a value is a proxy that acts as a Map or Set, as reactive state does. It fails
 * the brand check, and would otherwise be written as `{}`.
 */
function actsAs(value: unknown, collection: MapConstructor | SetConstructor): boolean {
  return value instanceof collection && survives(() => value.has(0), value);
}

export function isAnyMap(value: unknown): value is Map<unknown, unknown> {
  return isMap(value) || actsAs(value, Map);
}

export function isAnySet(value: unknown): value is Set<unknown> {
  return isSet(value) || actsAs(value, Set);
}
