// Foresees whether `postMessage` would take a value, without copying it.
import {
  isAnyError,
  isArrayBuffer,
  isDate,
  isMap,
  isOrdinaryObject,
  isSet,
  survives,
} from '../../platform/brands.js';
import { getGlobal, isObject, isPlainObject, toStringTag } from '../../platform/objects.js';
import { isDetached, isOutOfBounds } from '../../platform/views.js';
import { hasNodeMessaging } from '../../platform/node-messaging.js';

/** Tells whether an object is the platform's to clone, rather than a bag of fields. */
export function isPlatformObject(value: object): boolean {
  if (Array.isArray(value) || isPlainObject(value)) return false;
  return (
    !isOrdinaryObject(value) ||
    hasNodeMessaging(value, 'clone') ||
    hasNodeMessaging(value, 'transfer')
  );
}

const TRANSFERABLE_CLASSES = [
  'MessagePort',
  'ReadableStream',
  'WritableStream',
  'TransformStream',
  'ImageBitmap',
  'OffscreenCanvas',
  'VideoFrame',
  'AudioData',
  'RTCDataChannel',
  'MediaSourceHandle',
  'MediaStreamTrack',
  'MIDIAccess',
];

/** Tells whether an object of the platform, other than a buffer, can be moved by `postMessage`. */
export function isTransferableHost(value: object): boolean {
  const tag = toStringTag(value);
  // Such as a FileHandle.
  if (tag === 'Object') return hasNodeMessaging(value, 'transfer');
  return TRANSFERABLE_CLASSES.some((name) => {
    const Class = getGlobal<ObjectConstructor>(name);
    return Class && (tag === name || value instanceof Class);
  });
}

/** Tells the values that every platform clones. A trial would copy all of their contents. */
function isAlwaysCloned(value: object): boolean {
  return (
    isDate(value) ||
    ArrayBuffer.isView(value) ||
    isArrayBuffer(value) ||
    isMap(value) ||
    isSet(value) ||
    toStringTag(value) === 'ImageData'
  );
}

/** Tells whether the platform would make `{}` of one of its objects, as Node 20 does of many. */
export function isClonedEmpty(value: object): boolean {
  if (isAlwaysCloned(value) || isTransferableHost(value)) return false;
  try {
    const copy = getGlobal<(value: unknown) => object>('structuredClone')!(value);
    return isPlainObject(copy) && Object.keys(copy).length === 0;
  } catch {
    return false;
  }
}

function platformClones(value: object): boolean {
  if (ArrayBuffer.isView(value)) return !isOutOfBounds(value) && platformClones(value.buffer);
  if (isArrayBuffer(value)) return !isDetached(value);
  // Node 20 makes `{}` of what it does not know, such as a URL.
  return (
    isAlwaysCloned(value) ||
    !isPlainObject(getGlobal<(value: unknown) => unknown>('structuredClone')!(value))
  );
}

/** What must be postable for a value to be. Throws if the value itself is not. */
function partsOf(value: unknown): Iterable<unknown> {
  // An error loses its own bad fields.
  if (isAnyError(value)) return [];
  if (isMap(value)) return [...value.keys(), ...value.values()];
  if (isSet(value)) return value;
  if (isObject(value) && !isPlatformObject(value)) return Object.values(value);
  if (isObject(value) && platformClones(value)) return [];
  throw new TypeError();
}

/** Tells whether `postMessage` would take a value, with its errors replaced. */
export function isPostable(root: unknown): boolean {
  const reached = new Set<unknown>();
  const reach = (value: unknown): void => {
    if (Object(value) === value || typeof value === 'symbol') reached.add(value);
  };
  reach(root);
  // A getter or a proxy that throws counts as a refusal too.
  return survives(() => {
    for (const value of reached) for (const part of partsOf(value)) reach(part);
  }, root);
}
