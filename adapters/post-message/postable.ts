// Foresees whether `postMessage` would take a value, without copying it.
import type { Spec } from '../../core/spec.js';
import {
  isAnyError,
  isArrayBuffer,
  isDate,
  isMap,
  isOrdinaryObject,
  isSet,
  survives,
} from '../../platform/brands.js';
import { getGlobal, isObject, isPlainObject } from '../../platform/objects.js';
import { isDetached, isOutOfBounds } from '../../platform/views.js';
import { hasNodeMessaging } from '../../platform/node-messaging.js';

/** Gives the type that the engine would use for a value. */
export type TypeOf = (value: unknown) => Spec | undefined;

/** Tells whether an object is the platform's to clone, rather than a bag of fields. */
export function isPlatformObject(value: object): boolean {
  if (Array.isArray(value) || isPlainObject(value)) return false;
  return (
    !isOrdinaryObject(value) ||
    hasNodeMessaging(value, 'clone') ||
    hasNodeMessaging(value, 'transfer')
  );
}

function platformClones(value: object): boolean {
  if (ArrayBuffer.isView(value)) return !isOutOfBounds(value) && platformClones(value.buffer);
  if (isArrayBuffer(value)) return !isDetached(value);
  // Node 20 makes `{}` of what it does not know, such as a URL.
  return (
    isDate(value) ||
    !isPlainObject(getGlobal<(value: unknown) => unknown>('structuredClone')!(value))
  );
}

/** What must be postable for a value to be. Throws if the value itself is not. */
function partsOf(value: unknown, typeOf: TypeOf | undefined): Iterable<unknown> {
  // An error loses its own bad fields.
  if (isAnyError(value)) return [];
  const type = typeOf?.(value);
  if (type?.replaceAsync && !type.replace) return [];
  const payload: unknown = type?.replace ? type.replace(value, {}) : value;
  if (payload !== value) return [payload];
  if (isMap(value)) return [...value.keys(), ...value.values()];
  if (isSet(value)) return value;
  if (isObject(value) && !isPlatformObject(value)) return Object.values(value);
  if (isObject(value) && platformClones(value)) return [];
  throw new TypeError();
}

/**
 * Tells whether a value can be posted once the engine has replaced what it has types for.
 *
 * @param verdicts What earlier calls found, since many errors may hold one large object.
 */
export function isPostable(
  root: unknown,
  verdicts: Map<unknown, boolean>,
  typeOf: TypeOf | undefined,
): boolean {
  const reached = new Set<unknown>();
  const reach = (value: unknown): void => {
    if (Object(value) === value || typeof value === 'symbol') reached.add(value);
  };
  reach(root);
  // A getter or a proxy that throws counts as a refusal too.
  const isSound = survives(() => {
    for (const value of reached) {
      if (verdicts.get(value) === false) throw new TypeError();
      if (!verdicts.has(value)) for (const part of partsOf(value, typeOf)) reach(part);
    }
  }, root);
  for (const value of isSound ? reached : [root]) verdicts.set(value, isSound);
  return isSound;
}
