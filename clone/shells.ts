import { typedArrayName } from '../platform/brands.js';
import { getGlobal, hasOwn } from '../platform/objects.js';
import { isNodeBuffer, isOutOfBounds, tracksLength } from '../platform/views.js';
import { copyBuffer } from './buffers.js';
import type { CopyChild } from './contents.js';

type Builtin = (new (...args: unknown[]) => object) & { prototype: object };

/** Like `createShell`, but quicker, and only for a Date, Map or Set without subclass or fields. */
export function createCommonShell(source: object, prototype: unknown): object | undefined {
  const isDate = prototype === Date.prototype;
  const isMap = prototype === Map.prototype;
  if (!(isDate || isMap || prototype === Set.prototype)) return;
  if (Object.keys(source).length || Object.getOwnPropertySymbols(source).length) return;
  try {
    if (isDate) return new Date((source as Date).getTime());
    if ((source as Set<unknown>).size >= 0) return isMap ? new Map() : new Set();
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
  if (kind === 'View') return createView(source as Uint8Array, copyChild);
  if (kind === 'Function') return createWrapper(source as Builtin);
  if (kind === 'Error') return withStack(new Error(), source as Error);
  try {
    return copyState(source, kind);
  } catch (error) {
    // A TypeError says that the state is missing: the buffer is detached, or the kind a false claim.
    if ((error as Error).name !== 'TypeError') throw error;
  }
}

function createView(view: Uint8Array, copyChild: CopyChild): object | undefined {
  if (isOutOfBounds(view)) return;
  // The rest of a Buffer's memory is Node's pool, which holds other people's data.
  if (isNodeBuffer(view as object)) return new Uint8Array(view);
  const name = typedArrayName(view);
  return new (getGlobal<Builtin>(name ?? 'DataView')!)(
    copyChild(view.buffer),
    view.byteOffset,
    tracksLength(view) ? undefined : name ? view.length : view.byteLength,
  );
}

function createWrapper(source: Builtin): object {
  const wrapper = function (this: unknown, ...args: unknown[]): unknown {
    const target: unknown = new.target;
    return target
      ? Reflect.construct(source, args, (target === wrapper ? source : target) as Builtin)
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
  if (hasOwn(source, 'stack')) delete shell.stack;
  return shell;
}

function copyState(source: object, kind: string): object | undefined {
  const Builtin = getGlobal<Builtin>(kind)!;
  switch (kind) {
    case 'Map':
    case 'Set':
      // Reading `size` throws on a mere heir of the prototype, and works on Vue's proxies.
      return (source as Set<unknown>).size >= 0 ? new Builtin() : undefined;
    case 'Date':
      return new Date(Date.prototype.getTime.call(source));
    case 'RegExp':
      return Object.assign(new Builtin(source), { lastIndex: (source as RegExp).lastIndex });
    case 'Number':
    case 'String':
    case 'Boolean':
    case 'BigInt':
    case 'Symbol':
      return Object(Builtin.prototype.valueOf.call(source));
    case 'ArrayBuffer':
    case 'SharedArrayBuffer':
      return copyBuffer(source as ArrayBuffer, Builtin as ArrayBufferConstructor);
    case 'Promise': {
      const follower = Promise.prototype.then.call(source);
      // A rejection that the source's owner handles must not end the process through the copy.
      follower.catch(() => {});
      return follower;
    }
    // The methods of another implementation, such as jsdom's beside Node's, would not work on ours.
    case 'URL':
    case 'URLSearchParams':
    case 'Headers':
      return source instanceof Builtin ? new Builtin(source) : undefined;
    case 'DOMException': {
      const error = source as Error;
      return source instanceof Builtin
        ? withStack(new Builtin(error.message, error.name) as Error, error)
        : undefined;
    }
  }
}
