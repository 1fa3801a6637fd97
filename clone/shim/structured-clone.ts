import { getGlobal } from '../../platform/objects.js';
import type { Cloneable, Cloned } from './cloneable.js';
import type { NativeClone } from './native.js';
import { runShim } from './factory.js';

/** Options of `structuredClone`. */
export interface StructuredCloneOptions {
  /** Buffers, ports and streams to move into the copy. The originals become unusable. */
  transfer?: Iterable<object>;
}

/**
 * The HTML structured clone algorithm, for places where the native function is missing or returns
 * another realm's objects.
 *
 * @throws {DOMException} A `DataCloneError` that names the path of what cannot be cloned. Nothing
 * has been detached then.
 * @example
 * const copy = structuredClone({ bytes }, { transfer: [bytes.buffer] });
 */
export function structuredClone<Value>(
  value: Value & Cloneable<Value>,
  options?: StructuredCloneOptions,
): Cloned<Value> {
  const native = getGlobal<NativeClone>('structuredClone');
  return runShim(
    arguments.length,
    value,
    options,
    native === structuredClone ? undefined : native,
    globalThis,
  ) as Cloned<Value>;
}
