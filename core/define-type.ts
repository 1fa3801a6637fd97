import type { Eventually } from '../platform/interop.js';
import type { Hints, ReviverObject, Spec, StateObject } from './spec.js';

/** A spec whose test is a type guard, which ties both conversions to one value type. */
export interface TypeDefinition<Value, Payload> {
  test(value: unknown, stateObj: StateObject): value is Value;
  replace?(value: Value, stateObj: StateObject): Payload;
  replaceAsync?(value: Value, stateObj: StateObject): Eventually<Payload>;
  revive?(payload: Payload, stateObj: StateObject): Value;
  reviveAsync?(payload: Payload, stateObj: StateObject): Eventually<Value>;
  /** Makes the empty value. In a cycle, the payload's fields on that cycle are still unset. */
  create?(payload: Payload, stateObj: StateObject): Value;
  /** Puts the payload into the value that `create` made. */
  fill?(value: Value, payload: Payload, stateObj: StateObject): void;
  /** Test plain objects and arrays, instead of all other values. */
  testPlainObjects?: boolean;
  /** The class tags (`'Date'`) and `typeof` kinds (`'bigint'`) that `test` can accept. */
  matches?: readonly string[];
}

/** Revives through a spec's `create` and `fill`, for a value on no cycle. */
export function createAndFill(this: ReviverObject, payload: unknown, state: StateObject): unknown {
  const value: unknown = this.create!(payload, state);
  this.fill!(value, payload, state);
  return value;
}

/**
 * Makes a type-checked spec. Given `create` and `fill`, it adds `revive`.
 *
 * @example
 * const point = defineType<Point, [number, number]>({
 *   test: (value) => value instanceof Point,
 *   replace: ({ x, y }) => [x, y],
 *   revive: ([x, y]) => new Point(x, y),
 * });
 * createCodec({ point });
 */
export function defineType<Value, Payload>(definition: TypeDefinition<Value, Payload>): Spec {
  const spec: Spec = { ...definition };
  if (spec.create && spec.fill) spec.revive ??= createAndFill.bind(definition);
  // Not enumerable, so that `{...spec, test, revive}` does not copy them and bypass its new hooks.
  for (const key of ['matches', 'create', 'fill']) {
    if (key in spec) Object.defineProperty(spec, key, { enumerable: false });
  }
  return spec;
}

/**
 * As {@link defineType}, for the package's own types, which may give hints.
 * @internal
 */
export function defineBuiltin<Value, Payload>({
  freshLevels,
  isShallow,
  collection,
  isOrdered,
  base64Field,
  hasErrorPayload,
  isPlatformClass = true,
  hasPureReviver = true,
  layers,
  ...definition
}: TypeDefinition<Value, Payload> & Hints): Spec {
  const spec = defineType(definition);
  const hints: Hints = {
    freshLevels,
    isShallow,
    collection,
    isOrdered,
    base64Field,
    hasErrorPayload,
    isPlatformClass,
    hasPureReviver,
    layers,
    asDefined: { ...definition, revive: spec.revive },
  };
  return Object.defineProperty(spec, 'hints', { value: hints });
}
