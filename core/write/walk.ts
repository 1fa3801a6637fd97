// Copies a graph into a JSON tree, depth first, with typed values replaced by their payloads.
import { sliceArray, copyRegularArray } from '../../platform/arrays.js';
import { promiseIn } from '../../platform/interop.js';
import { hasOwn, holds, isJsonPrimitive, isObject, type Fields } from '../../platform/objects.js';
import { handled, NEVER_WAITS, usesAsyncHook } from '../asynchrony.js';
import { asyncWriteRequired, locate, valueError } from '../errors.js';
import { REFERENCE } from '../format.js';
import { limitExceeded, limitOf, MAX_DEPTH } from '../limits.js';
import type { ResolvedPayload, Call, ToJson, Walk } from '../seams.js';
import { createState } from '../state.js';
import { isRevivable, type Type } from '../type.js';
import { layOut } from './layout.js';
import { PathCost } from './path-cost.js';
import { Paths } from './paths.js';
import { countNames, Place } from './place.js';
import { cannotKeep, checkUntyped, refuseSubclass, toJsonOf } from './untyped.js';

/** Where the result of a replacer or `toJSON` first occurred, and how many types lie over it there. */
type FirstResult = [place: Place, typesOver: number];

/**
 * A replacer that returns its argument usually means: write it as it is. The exception is one that
 * unwraps, `(box) => box.content`, given a box whose only key holds the box. That is a cycle.
 */
function wantsAsIs(type: Type, value: unknown): boolean {
  const mayUnwrap =
    (type.replace ?? type.replaceAsync) && isRevivable(type) && !type.testPlainObjects;
  return !mayUnwrap || !holds(value, value) || Object.keys(value as object).length > 1;
}

/** Makes the bare walk of a value. seams.ts says what each of its steps is for. */
export function createWalk(
  rootValue: unknown,
  { registry, options, asynchrony }: Call,
  isText: boolean,
): Walk {
  const state = createState(options);
  const maxDepth = limitOf(options, MAX_DEPTH);
  const refusesSubclasses = options.onUnregistered === 'throw';
  let seen = new Map<unknown, Place | FirstResult>();
  let pendingPayloads: Promise<[Place, ResolvedPayload]>[] = [];

  /** Visits a place, and all that this adds to the list. A list needs no stack, however deep. */
  function visitFrom(first: Place, resolved?: ResolvedPayload): void {
    const end = first.next;
    let place = first;
    try {
      walk.visit(place, resolved);
      while (place.next !== end) walk.visit((place = place.next!));
    } catch (error) {
      throw locate(error, () => walk.pathOf(place));
    }
  }

  async function visitPendingPayloads(): Promise<void> {
    while (pendingPayloads.length > 0) {
      const round = pendingPayloads;
      pendingPayloads = [];
      // Taking them in document order makes the result the same, whichever came first.
      for (const [place, resolved] of await Promise.all(round)) visitFrom(place, resolved);
    }
  }

  function addName(place: Place, name: string, target?: Place): void {
    if (place.names === undefined || target) walk.pathCost.add(place, target);
    place.addName(name);
  }

  function firstMatch(types: Type[], value: unknown): Type | undefined {
    for (let index = 0; index < types.length; index++) {
      if (types[index].test(value, state)) return types[index];
    }
    return undefined;
  }

  /** Writes a copy, and adds a place to the list for each member that needs a visit. */
  function writeCopy(place: Place, copy: object, areMembersFresh: boolean): void {
    if (place.depth > walk.deepest) {
      if (place.depth > maxDepth) throw limitExceeded(MAX_DEPTH, maxDepth);
      walk.deepest = place.depth;
    }
    place.write(copy);
    let last = place;
    if (Array.isArray(copy)) {
      // A Map's entry of two primitives needs no visit, unless it sets a new depth for `maxDepth`.
      const maySkip = areMembersFresh && place.depth < walk.deepest;
      for (let index = 0; index < copy.length; index++) {
        const member: unknown = copy[index];
        if (isJsonPrimitive(member) || (member === undefined && !(index in copy))) continue;
        if (maySkip && (member as unknown[]).every(isJsonPrimitive)) continue;
        last = last.append(new Place(place, index, member, areMembersFresh));
      }
      return;
    }
    for (const key in copy) {
      const member = (copy as Fields)[key];
      if (isJsonPrimitive(member) || !hasOwn(copy, key)) continue;
      last = last.append(new Place(place, key, member));
    }
    // `JSON.stringify` skips symbol keys by itself, and looking for them is slow.
    if (!isText) for (const key of Object.getOwnPropertySymbols(copy)) delete (copy as Fields)[key];
  }

  /** The fast path: copies a plain object or a regular array, and gives `undefined` for all else. */
  function copyIfPlain(value: object): object | undefined {
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype === Object.prototype) {
      const isPlain = Object.prototype.toString.call(value) === '[object Object]';
      return isPlain && (value as Fields).toJSON === undefined ? { ...value } : undefined;
    }
    return prototype === Array.prototype &&
      Array.isArray(value) &&
      !(value as { toJSON?: unknown }).toJSON
      ? copyRegularArray(value)
      : undefined;
  }

  const walk: Walk = {
    registry,
    options,
    asynchrony,
    root: new Place(undefined, '', rootValue),
    isText,
    state,
    paths: new Paths(),
    copiesPlainData: !registry.testsPlainData,
    deepest: 0,
    pathCost: new PathCost(),

    start() {
      visitFrom(walk.root);
      if (pendingPayloads.length > 0) return visitPendingPayloads();
      // Frees the map before the text is built, which lowers the peak of memory.
      seen = undefined!;
      return undefined;
    },

    visit(place, resolved) {
      const value = resolved ? resolved.payload : place.value;
      if (place.isFresh) return writeCopy(place, value as object, false);
      if (isObject(value) && !resolved?.type) {
        if (walk.referIfSeen(place, value)) return;
        const copy = walk.copiesPlainData && copyIfPlain(value);
        if (copy) return writeCopy(place, copy, false);
      }
      walk.encode(place, value, resolved?.type, resolved?.original);
    },

    referIfSeen(place, value, original) {
      const first = seen.get(value);
      if (first === undefined) {
        seen.set(
          value,
          original === undefined && !place.names ? place : [place, countNames(place)],
        );
        return false;
      }
      const isResult = Array.isArray(first);
      // A replacer or `toJSON` may reuse one scratch object for different values. So a repeated
      // result counts as shared only if the original holds it. Otherwise it is written again.
      if (isResult && original !== undefined && !holds(original, value)) return false;
      const target = (place.value = isResult ? first[0] : first);
      if (target === place && !place.names) {
        throw valueError('CYCLE', 'The result of toJSON leads back to its object.');
      }
      addName(place, isResult && first[1] ? REFERENCE + first[1] : REFERENCE, target);
      return true;
    },

    forget(value) {
      seen.delete(value);
    },

    encode(place, value, replacedBy, original) {
      let calledToJson: ToJson | undefined;
      for (let rounds = 0; ; rounds++) {
        if (rounds > maxDepth) {
          const message = `The payload of "${replacedBy?.name ?? 'toJSON'}" is replaced again, past maxDepth.`;
          throw valueError('LIMIT_EXCEEDED', message);
        }
        if (isJsonPrimitive(value) || (replacedBy && value === undefined)) {
          return walk.leaf(place, value);
        }
        if (replacedBy?.freshLevels && isObject(value)) {
          return walk.enter(place, value, replacedBy.freshLevels);
        }
        const isFinal = replacedBy && Object.is(value, original) && wantsAsIs(replacedBy, value);
        if (replacedBy && !isFinal && isObject(value) && walk.referIfSeen(place, value, original))
          return;

        const type = isFinal ? undefined : walk.typeOf(value, replacedBy !== undefined);
        if (type) {
          const hasIdentity = typeof value === 'symbol' || typeof value === 'function';
          if (hasIdentity && walk.referIfSeen(place, value, original)) return;
          if (refusesSubclasses && type.isPlatformClass) refuseSubclass(value, type);
          const isAsync =
            type.replaceAsync !== undefined && usesAsyncHook(asynchrony, type.replace);
          if (isRevivable(type)) addName(place, type.name);
          original = value;
          replacedBy = type;
          value = walk.replace(place, type, value, isAsync);
          if (type.freshLevels && !type.replaceAsync) continue;
          const promise = promiseIn(value, isAsync);
          if (promise) return walk.wait(place, promise, type, original, value);
          continue;
        }

        const toJson = walk.toJsonOf(value, original !== undefined);
        if (!toJson || toJson === calledToJson) {
          walk.check(value);
          if (toJson) {
            // `toJSON` gave `this` or another of its kind, which elsewhere stands for its own result.
            if (value !== original) walk.forget(value);
            // Without the method, which `JSON.stringify` would call again.
            if (!Array.isArray(value)) delete (value = { ...(value as Fields) }).toJSON;
          }
          return walk.writeUntyped(place, value, replacedBy);
        }
        calledToJson = toJson;
        original = value;
        replacedBy = undefined;
        value = toJson.call(value, `${place.key}`);
        // A primitive is repeated at each occurrence, as JSON has it.
        if (!isObject(value)) walk.forget(original);
        else if (value !== original && walk.referIfSeen(place, value, original)) return;
      }
    },

    typeOf(value, isPayload = false) {
      const type = firstMatch(registry.typesFor(value, isPayload), value);
      if (type || !Array.isArray(value)) return type;
      const hasToJson = walk.toJsonOf(value) !== undefined;
      return firstMatch(registry.typesForArray(value, isPayload, hasToJson), value);
    },

    replace(_place, type, value, isAsync) {
      if (isAsync) return type.replaceAsync!(value, state);
      if (type.replace) return type.replace(value, state);
      if (type.replaceAsync) throw asyncWriteRequired(type.name);
      return value;
    },

    wait(place, promise, type, original) {
      const resolved = handled(
        promise.then(
          (payload): [Place, ResolvedPayload] => [place, { payload, type, original }],
          (error: unknown) => Promise.reject(locate(error, () => walk.pathOf(place))),
        ),
      );
      if (asynchrony === NEVER_WAITS) throw asyncWriteRequired(type?.name ?? 'promise');
      pendingPayloads.push(resolved);
    },

    toJsonOf: (value) => toJsonOf(value, options),

    check: (value) => checkUntyped(value, options),

    writeUntyped(place, value) {
      if (isObject(value)) return walk.enter(place, value);
      // JSON would write `null`, where for a property it only leaves out the key.
      if (value === undefined && typeof place.key === 'number') throw cannotKeep('undefined');
      walk.leaf(place, value);
    },

    leaf(place, value) {
      place.write(value);
      if (value === undefined && !isText && place.parent) {
        delete (place.parent.value as Fields)[place.key];
      }
    },

    enter(place, source, freshLevels = 0) {
      const copy = freshLevels
        ? source
        : Array.isArray(source)
          ? sliceArray(source)
          : { ...source };
      // With a tag, the copy would not pass for the plain object that it is.
      if (Symbol.toStringTag in copy) delete copy[Symbol.toStringTag];
      writeCopy(place, copy, freshLevels > 1);
    },

    pathOf: (place) => walk.paths.of(place),

    layOut: () => layOut(walk),

    stringify: JSON.stringify,
  };
  return walk;
}
