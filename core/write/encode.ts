// Decides what one value becomes: a reference, a copy, the payload of a type, or what `toJSON` gives.
import { promiseIn } from '../../platform/interop.js';
import { holds, isJsonPrimitive, isObject, type Fields } from '../../platform/objects.js';
import { handled, NEVER_WAITS, usesAsyncForm } from '../asynchrony.js';
import { asyncWriteRequired, locate, valueError } from '../errors.js';
import type { ResolvedPayload, ToJson, Walk } from '../layer.js';
import { isRevivable, type Type } from '../type.js';
import { copyIfPlain, writeCopy } from './copy.js';
import type { Place } from './place.js';
import { refuseSubclass } from './untyped.js';

export function visit(walk: Walk, place: Place, resolved?: ResolvedPayload): void {
  const value = resolved ? resolved.payload : place.value;
  if (place.isFresh) return writeCopy(walk, place, value as object);
  // For a payload, `encode` looks for an earlier occurrence.
  if (isObject(value) && !resolved?.type) {
    if (walk.steps.referIfSeen(walk, place, value)) return;
    // Fast path: plain data. See docs/architecture.md.
    const copy = walk.copiesPlainData && copyIfPlain(value);
    if (copy) return writeCopy(walk, place, copy);
  }
  walk.steps.encode(walk, place, value, resolved?.type, resolved?.original);
}

/**
 * A replacer that returns its argument usually means: write it as it is. The exception is one that
 * unwraps, `(box) => box.content`, given a box whose only key holds the box. That is a cycle.
 */
function wantsAsIs(type: Type, value: unknown): boolean {
  const mayUnwrap =
    (type.replace ?? type.replaceAsync) && isRevivable(type) && !type.testPlainObjects;
  return !mayUnwrap || !holds(value, value) || Object.keys(value as object).length > 1;
}

/** Writes what a `toJSON` gave, if that has the same method again: `this`, or another of its kind. */
function writeWithoutToJson(walk: Walk, place: Place, value: unknown, original: unknown): void {
  walk.steps.check(walk, value);
  // Where the returned object occurs by itself, it stands for the result of its own `toJSON`.
  if (value !== original) walk.seen.delete(value);
  if (!Array.isArray(value)) {
    value = { ...(value as Fields) };
    // `JSON.stringify` would call it again.
    delete (value as Fields).toJSON;
  }
  walk.steps.writeUntyped(walk, place, value, undefined);
}

/**
 * A payload may need a type in its turn, and so may the result of a `toJSON`. So each round of the
 * loop replaces `value` once, and `original` is what it was before.
 */
export function encode(
  walk: Walk,
  place: Place,
  value: unknown,
  replacedBy?: Type,
  original?: unknown,
): void {
  let calledToJson: ToJson | undefined;
  for (let round = 0; round <= walk.maxDepth; round++) {
    if (isJsonPrimitive(value) || (replacedBy && value === undefined)) {
      return walk.steps.leaf(walk, place, value);
    }
    if (replacedBy?.freshLevels && isObject(value)) {
      return walk.steps.enter(walk, place, value, replacedBy.freshLevels);
    }
    const isFinal = replacedBy && Object.is(value, original) && wantsAsIs(replacedBy, value);
    const mayBeShared = replacedBy && !isFinal && isObject(value);
    if (mayBeShared && walk.steps.referIfSeen(walk, place, value, original)) return;

    const type = isFinal ? undefined : walk.steps.typeOf(walk, value, replacedBy !== undefined);
    if (type) {
      const hasIdentity = typeof value === 'symbol' || typeof value === 'function';
      if (hasIdentity && walk.steps.referIfSeen(walk, place, value, original)) return;
      if (type.isPlatformClass && walk.options.onUnregistered === 'throw') {
        refuseSubclass(value, type);
      }
      if (isRevivable(type)) {
        if (place.names === undefined) walk.pathCost.add(place);
        place.addName(type.name);
      }
      const isAsync =
        type.replaceAsync !== undefined && usesAsyncForm(walk.asynchrony, type.replace);
      original = value;
      replacedBy = type;
      value = walk.steps.replace(walk, place, type, value, isAsync);
      const mayBePromise = !type.freshLevels || type.replaceAsync;
      const promise = mayBePromise && promiseIn(value, isAsync);
      if (promise) return walk.steps.wait(walk, place, promise, type, original, value);
      continue;
    }

    const toJson = walk.steps.toJsonOf(walk, value, original !== undefined);
    if (!toJson) {
      walk.steps.check(walk, value);
      return walk.steps.writeUntyped(walk, place, value, replacedBy);
    }
    if (toJson === calledToJson) return writeWithoutToJson(walk, place, value, original);
    calledToJson = toJson;
    original = value;
    replacedBy = undefined;
    value = toJson.call(value, `${place.key}`);
    // A primitive is repeated at each occurrence, as JSON has it.
    if (!isObject(value)) walk.seen.delete(original);
    else if (value !== original && walk.steps.referIfSeen(walk, place, value, original)) return;
  }
  const message = `The payload of "${replacedBy?.name ?? 'toJSON'}" is replaced again, past maxDepth.`;
  throw valueError('LIMIT_EXCEEDED', message);
}

function firstMatch({ state }: Walk, types: Type[], value: unknown): Type | undefined {
  for (let index = 0; index < types.length; index++) {
    if (types[index].test(value, state)) return types[index];
  }
  return undefined;
}

export function typeOf(walk: Walk, value: unknown, isPayload = false): Type | undefined {
  const type = firstMatch(walk, walk.engine.typesFor(value, isPayload), value);
  if (type || !Array.isArray(value)) return type;
  const hasToJson = walk.steps.toJsonOf(walk, value) !== undefined;
  return firstMatch(walk, walk.engine.typesForArray(value, isPayload, hasToJson), value);
}

export function replace(
  { state }: Walk,
  _place: Place,
  type: Type,
  value: unknown,
  isAsync: boolean,
): unknown {
  if (isAsync) return type.replaceAsync!(value, state);
  if (type.replace) return type.replace(value, state);
  if (type.replaceAsync) throw asyncWriteRequired(type.name);
  return value;
}

export function wait(
  walk: Walk,
  place: Place,
  promise: Promise<unknown>,
  type: Type | undefined,
  original: unknown,
): void {
  const resolved = handled(
    promise.then(
      (payload): [Place, ResolvedPayload] => [place, { payload, type, original }],
      (error: unknown) => Promise.reject(locate(error, () => walk.steps.pathOf(walk, place))),
    ),
  );
  if (walk.asynchrony === NEVER_WAITS) throw asyncWriteRequired(type?.name ?? 'promise');
  walk.pendingPayloads.push(resolved);
}
