// A transform may claim strings, numbers and payloads, about which the engine asks no type. So
// transforms run first, on a copy of the graph.
import { TypesonError } from '../core/errors.js';
import { limitOf, MAX_DEPTH } from '../core/limits.js';
import { setLength } from '../platform/arrays.js';
import {
  isAnyError,
  isArrayBuffer,
  isDate,
  isDomException,
  isOrdinaryObject,
  isRegExp,
  typedArrayName,
} from '../platform/brands.js';
import {
  defineOwn,
  hasOwn,
  isObject,
  setOwn,
  withoutOwnNames,
  type Fields,
} from '../platform/objects.js';
import { isAnyMap, isAnySet } from '../types/language/collections.js';
import { LEGACY_ARRAY_NAMES } from './legacy-types.js';
import { Tagged } from './tagged.js';
import { missingHook, type AnyTransform } from './transform.js';

/** The type of a payload that JSON leaves out, and that would take its typed value with it. */
export const NO_PAYLOAD = 'noPayload';

/** A property of a copy that still holds the original value. */
interface Task {
  holder: object;
  key: PropertyKey;
  depth: number;
  /** For a payload: the value that it stands for. */
  source?: { value: unknown };
}

/** replicator tries its own types first, so its users' transforms were never written for these. */
function isBuiltIn(value: unknown): boolean {
  if (!isObject(value)) return value === undefined || Number.isNaN(value);
  if (ArrayBuffer.isView(value)) return LEGACY_ARRAY_NAMES.includes(typedArrayName(value)!);
  return [isDate, isRegExp, isAnyError, isAnyMap, isAnySet, isArrayBuffer].some((is) => is(value));
}

function copyError(error: Error): object {
  // The getters of a class may need the instance that they were written for.
  const prototype = Object.create(Object.getPrototypeOf(error)) as object;
  const attributes = ['name', 'message'];
  if (isDomException(error)) for (const key in error) if (!hasOwn(error, key)) attributes.push(key);
  for (const key of attributes) defineOwn(prototype, key, (error as unknown as Fields)[key], false);
  const copy = withoutOwnNames(Object.setPrototypeOf(new Error(), prototype) as Error);
  for (const key of Object.getOwnPropertyNames(error)) {
    const { enumerable, get } = Object.getOwnPropertyDescriptor(error, key)!;
    if (enumerable || !get || key === 'stack') {
      defineOwn(copy, key, (error as unknown as Fields)[key], enumerable);
    }
  }
  return copy;
}

class Transformer {
  readonly #copies = new Map<unknown, unknown>();
  readonly #tasks: Task[] = [];
  /** Maps and Sets are filled last, because a key cannot be swapped in place. */
  readonly #fillers: (() => void)[] = [];

  constructor(private readonly transforms: Map<string, AnyTransform>) {}

  run(value: unknown): unknown {
    const maxDepth = limitOf(undefined, MAX_DEPTH);
    const root = [value];
    this.#visitLater(root, [0], 0);
    for (let task; (task = this.#tasks.pop());) {
      if (task.depth > maxDepth) {
        const message = `The value is over ${maxDepth} levels deep. Does a transform claim its own result?`;
        throw new TypesonError('LIMIT_EXCEEDED', message);
      }
      const holder = task.holder as Fields;
      const result = this.#convert(holder[task.key], task);
      const isLost = task.source && ['undefined', 'function', 'symbol'].includes(typeof result);
      holder[task.key] = isLost ? new Tagged(NO_PAYLOAD, 0) : result;
    }
    for (const fill of this.#fillers) fill();
    return root[0];
  }

  #visitLater(holder: object, keys: PropertyKey[], depth: number): void {
    for (const key of keys.reverse()) this.#tasks.push({ holder, key, depth });
  }

  #convert(value: unknown, { depth, source }: Task): unknown {
    // A transform that returns its argument wants it written as it is.
    if (source && Object.is(source.value, value)) return this.#copy(value, depth + 1);
    if (this.#copies.has(value)) return this.#copies.get(value);
    const result = this.#claim(value, depth + 1) ?? this.#copy(value, depth + 1);
    if (Object(value) === value || typeof value === 'symbol') this.#copies.set(value, result);
    return result;
  }

  #claim(value: unknown, depth: number): Tagged | undefined {
    if (isBuiltIn(value)) return undefined;
    for (const [name, transform] of this.transforms) {
      if (!transform.shouldTransform?.(typeof value, value)) continue;
      if (!transform.toSerializable) throw missingHook(transform, 'toSerializable');
      const tagged = new Tagged(name, transform.toSerializable(value));
      this.#tasks.push({ holder: tagged, key: 'payload', depth, source: { value } });
      return tagged;
    }
    return undefined;
  }

  #copy(value: unknown, depth: number): unknown {
    if (!isObject(value)) return value;
    if (isAnyMap(value)) {
      const map = new Map();
      const items = this.#copy([...value].flat(), depth) as unknown[];
      this.#fillers.push(() => {
        for (let index = 0; index < items.length; index += 2)
          map.set(items[index], items[index + 1]);
      });
      return map;
    }
    if (isAnySet(value)) {
      const set = new Set();
      const members = this.#copy([...value], depth) as unknown[];
      this.#fillers.push(() => members.forEach((member) => set.add(member)));
      return set;
    }
    if (isAnyError(value)) {
      const error = copyError(value);
      this.#visitLater(error, Object.getOwnPropertyNames(error), depth);
      return error;
    }
    if (!Array.isArray(value) && !isOrdinaryObject(value)) return value;
    const copy = Array.isArray(value) ? [] : {};
    const keys = Object.keys(value);
    for (const key of keys) setOwn(copy, key, (value as Fields)[key]);
    if (Array.isArray(value)) setLength(copy as unknown[], value.length);
    this.#visitLater(copy, keys, depth);
    return copy;
  }
}

/**
 * Copies a graph, with a {@link Tagged} wherever a transform claims a value.
 *
 * @param transforms By their names in a document, highest priority first.
 */
export function applyTransforms(value: unknown, transforms: Map<string, AnyTransform>): unknown {
  return transforms.size > 0 ? new Transformer(transforms).run(value) : value;
}
