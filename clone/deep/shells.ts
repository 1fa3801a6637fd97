import { typedArrayName } from '../../platform/brands.js';
import { getGlobal, hasOwn, toStringTag, withoutOwnNames } from '../../platform/objects.js';
import { COPY, type SelfCopying } from '../../platform/self-copy.js';
import {
  createView,
  isNodeBuffer,
  isOutOfBounds,
  tracksLength,
  type ViewClass,
} from '../../platform/views.js';
import { copyBuffer } from '../buffers.js';
import type { CopyChild } from './contents.js';
import type { NativeClone } from '../shim/native.js';

type Builtin = (new (...args: unknown[]) => object) & { prototype: object };

/** Like `createShell` for a Date, Map or Set of no subclass, but quicker, and only without fields. */
export function createBareShell(source: object, prototype: unknown): object | undefined {
  try {
    if (Object.keys(source).length || Object.getOwnPropertySymbols(source).length) return;
    if (prototype === Date.prototype) return new Date((source as Date).getTime());
    if ((source as Set<unknown>).size >= 0)
      return prototype === Map.prototype ? new Map() : new Set();
  } catch {
    // It is a mere heir of the prototype.
  }
}

/**
 * Makes an object with the internal state of `source`, but none of its fields or entries.
 * Gives `undefined` for what cannot be copied.
 */
export function createShell(
  source: object,
  kind: string,
  copyChild: CopyChild,
): object | undefined {
  if (kind === 'Object') return {};
  if (kind === 'Array') return new Array((source as unknown[]).length);
  if (kind === 'View') return copyView(source as Uint8Array, copyChild);
  if (kind === 'Function') return createWrapper(source as Builtin);
  if (kind === 'Error') return withStack(withoutOwnNames(new Error()), source as Error);
  try {
    return (source as Partial<SelfCopying>)[COPY]?.(copyChild) ?? copyState(source, kind);
  } catch (error) {
    // These say that the state is missing or out of reach: a detached buffer, say, or a false claim.
    if (!/Type|Clone/.test((error as Error).name)) throw error;
  }
}

function copyView(view: Uint8Array, copyChild: CopyChild): object | undefined {
  if (isOutOfBounds(view)) return;
  // The rest of a Buffer's memory is Node's pool, which holds other people's data.
  if (isNodeBuffer(view as object)) return new Uint8Array(view);
  const name = typedArrayName(view);
  return createView(
    getGlobal<ViewClass>(name ?? 'DataView')!,
    copyChild(view.buffer) as ArrayBuffer,
    view.byteOffset,
    tracksLength(view) ? undefined : name ? view.length : view.byteLength,
  );
}

function createWrapper(source: Builtin): object {
  const wrapper = function (this: unknown, ...args: unknown[]): unknown {
    return new.target
      ? Reflect.construct(source, args, new.target === wrapper ? source : new.target)
      : Reflect.apply(source, this, args);
  };
  wrapper.prototype = source.prototype;
  // These two are then copied like any other field.
  delete (wrapper as { name?: string }).name;
  delete (wrapper as { length?: number }).length;
  return wrapper;
}

/** Engines keep a stack in a hidden slot, behind an own or an inherited accessor. */
function withStack(shell: Error, source: Error): Error {
  shell.stack = source.stack;
  // Firefox's setter adds a key that is enumerable.
  if (hasOwn(shell, 'stack')) Object.defineProperty(shell, 'stack', { enumerable: false });
  if (hasOwn(source, 'stack')) delete shell.stack;
  return shell;
}

function copyState(source: object, kind: string): object | undefined {
  // A page without cross-origin isolation hides SharedArrayBuffer, but WebAssembly makes them.
  const Builtin = getGlobal<Builtin>(kind) ?? (source.constructor as Builtin);
  // Reading `size` throws on a mere heir of the prototype, and works on Vue's proxies.
  if (/^(Map|Set)$/.test(kind) && (source as Set<unknown>).size >= 0) return new Builtin();
  if (kind === 'Date') return new Builtin(Builtin.prototype.valueOf.call(source));
  if (kind === 'RegExp') {
    return Object.assign(new Builtin(source), { lastIndex: (source as RegExp).lastIndex });
  }
  if (/ArrayBuffer$/.test(kind)) {
    return copyBuffer(source as ArrayBuffer, Builtin as ArrayBufferConstructor);
  }
  if (/^(Number|String|Boolean|BigInt|Symbol)$/.test(kind)) {
    return Object(Builtin.prototype.valueOf.call(source));
  }
  if (kind === 'Promise') {
    const follower = (Builtin.prototype as Promise<unknown>).then.call(source);
    // A rejection that the source's owner handles must not end the process through the copy.
    follower.catch(() => {});
    return follower;
  }
  // The methods of another implementation, such as jsdom's beside Node's, would not work on ours.
  if (/^(URL|URLSearchParams|Headers)$/.test(kind) && source instanceof Builtin)
    return new Builtin(source);
  if (toStringTag(source) === 'DOMException' && source instanceof Builtin) {
    const error = source as Error;
    return withStack(new Builtin(error.message, error.name) as Error, error);
  }
  if (/^(DOM|Image)/.test(kind)) {
    // Only the platform can copy geometry, images and what derives from DOMException.
    const copy = getGlobal<NativeClone>('structuredClone')!(source) as object;
    // Node makes `{}` of a host object that it does not know.
    if (toStringTag(copy) === toStringTag(source)) return copy;
  }
}
