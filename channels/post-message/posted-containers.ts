// The containers that `postMessage` clones itself, for when the engine must look inside. They have
// names of their own, because they accept less than `map` does and must not take its place.
import { defineBuiltin } from '../../core/define-type.js';
import { optionsOf } from '../../core/state.js';
import type { Spec, StateObject, TypeSpecSet } from '../../core/spec.js';
import { isIndex } from '../../platform/arrays.js';
import { isMap, isSet } from '../../platform/brands.js';
import { map } from '../../types/map.js';
import { set } from '../../types/set.js';
import { irregularArrays } from '../../types/language/arrays.js';

/** The engine copies the holes of an array that is no longer than this. */
const LONGEST_WITH_HOLES = 65536;

function narrowed<Value>(
  base: unknown,
  needsType: (value: Value, state: StateObject) => boolean,
): Spec {
  const { test, testPlainObjects, matches, hints, replace, create, fill } = base as Required<Spec>;
  return defineBuiltin<Value, unknown>({
    testPlainObjects,
    matches,
    test: (value, state): value is Value => test(value, state) && needsType(value as Value, state),
    freshLevels: hints.freshLevels,
    isShallow: hints.isShallow,
    collection: hints.collection,
    replace,
    create,
    fill,
  });
}

function hasReferences(values: Iterable<unknown>): boolean {
  for (const value of values) if (Object(value) === value || typeof value === 'symbol') return true;
  return false;
}

/** An object inside may need a type, or occur outside too, where the engine copies it. */
function needsLookInside(
  collection: Map<unknown, unknown> | Set<unknown>,
  state: StateObject,
): boolean {
  // typeson's engine makes a plain object of a collection that has no type.
  if (!optionsOf(state) || Object.keys(collection).length > 0) return true;
  if (isSet(collection)) return hasReferences(collection);
  return (
    !isMap(collection) || hasReferences(collection.values()) || hasReferences(collection.keys())
  );
}

function losesInCopy(array: unknown[]): boolean {
  return array.length > LONGEST_WITH_HOLES || !isIndex(Object.keys(array).at(-1) ?? 0);
}

export const postedContainers: TypeSpecSet = {
  postedArray: narrowed(irregularArrays.arrayNonindexKeys, losesInCopy),
  postedMap: narrowed(map.map, needsLookInside),
  postedSet: narrowed(set.set, needsLookInside),
};
