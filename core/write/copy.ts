// Builds the data of the document: a copy of the value, into which payloads and references go.
import { copyRegularArray, sliceArray } from '../../platform/arrays.js';
import { hasOwn, isJsonPrimitive, isObject, type Fields } from '../../platform/objects.js';
import type { Walk } from '../layer.js';
import { limitExceeded, MAX_DEPTH } from '../limits.js';
import { Place } from './place.js';
import { cannotKeep } from './untyped.js';

/** Copies a plain object or a regular array, and gives `undefined` for all else. */
export function copyIfPlain(value: object): object | undefined {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) {
    const isPlain = Object.prototype.toString.call(value) === '[object Object]';
    return isPlain && (value as Fields).toJSON === undefined ? { ...value } : undefined;
  }
  const isPlainArray =
    prototype === Array.prototype && Array.isArray(value) && !(value as unknown as Fields).toJSON;
  return isPlainArray ? copyRegularArray(value) : undefined;
}

function listElements(walk: Walk, place: Place, copy: unknown[], areFresh: boolean): void {
  // A Map's entry of two primitives needs no visit, unless it sets a new depth for `maxDepth`.
  const maySkip = areFresh && place.depth < walk.deepest;
  let last = place;
  for (let index = 0; index < copy.length; index++) {
    const member = copy[index];
    if (isJsonPrimitive(member) || (member === undefined && !(index in copy))) continue;
    if (maySkip && (member as unknown[]).every(isJsonPrimitive)) continue;
    last = last.append(new Place(place, index, member, areFresh));
  }
}

function listProperties(walk: Walk, place: Place, copy: Fields): void {
  let last = place;
  for (const key in copy) {
    const member = copy[key];
    if (isJsonPrimitive(member) || !hasOwn(copy, key)) continue;
    last = last.append(new Place(place, key, member));
  }
  // `JSON.stringify` skips symbol keys by itself, and looking for them is slow.
  if (!walk.isText) for (const key of Object.getOwnPropertySymbols(copy)) delete copy[key];
}

/**
 * Puts a copy at a place. Its strings, numbers and the like are right as they are. Each other member
 * gets a place of its own, which the walk visits next.
 */
export function writeCopy(walk: Walk, place: Place, copy: object, areMembersFresh = false): void {
  if (place.depth > walk.deepest) {
    if (place.depth > walk.maxDepth) throw limitExceeded(MAX_DEPTH, walk.maxDepth);
    walk.deepest = place.depth;
  }
  place.write(copy);
  if (Array.isArray(copy)) listElements(walk, place, copy, areMembersFresh);
  else listProperties(walk, place, copy as Fields);
}

export function enter(walk: Walk, place: Place, source: object, freshLevels = 0): void {
  // A replacer has made a fresh payload for this call alone, so it needs no copy.
  let copy = source;
  if (!freshLevels) copy = Array.isArray(source) ? sliceArray(source) : { ...source };
  // With a tag, the copy would not pass for the plain object that it is.
  if (Symbol.toStringTag in copy) delete copy[Symbol.toStringTag];
  writeCopy(walk, place, copy, freshLevels > 1);
}

export function leaf(walk: Walk, place: Place, value: unknown): void {
  place.write(value);
  // In text, `JSON.stringify` leaves the key out.
  if (value === undefined && !walk.isText && place.parent) {
    delete (place.parent.value as Fields)[place.key];
  }
}

export function writeUntyped(walk: Walk, place: Place, value: unknown): void {
  if (isObject(value)) return walk.steps.enter(walk, place, value);
  // JSON would write `null`, where for a property it only leaves out the key.
  if (value === undefined && typeof place.key === 'number') throw cannotKeep('undefined');
  walk.steps.leaf(walk, place, value);
}
