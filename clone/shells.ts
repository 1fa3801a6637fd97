import { typedArrayName } from '../platform/brands.js';
import { getGlobal } from '../platform/objects.js';
import { isNodeBuffer, tracksLength } from '../platform/views.js';
import { copyBuffer } from './buffers.js';

/** Copies a child. The key is for its `toJSON`. */
export type CopyChild = <Child>(child: Child, key?: PropertyKey) => Child;

type Builtin = (new (...args: unknown[]) => object) & { prototype: object };

/**
 * Makes an object with the internal state of `source`, but none of its fields or entries.
 * Gives `undefined` for what cannot be copied.
 */
export function createShell(
  source: object,
  kind: string,
  copyChild: CopyChild,
): object | undefined {
  try {
    return construct(source, kind, copyChild);
  } catch (error) {
    // Only a missing internal state is a reason to share: a detached buffer, or a false claim.
    if ((error as Error).name !== 'TypeError') throw error;
  }
}

function construct(source: object, kind: string, copyChild: CopyChild): object | undefined {
  const Builtin = getGlobal<Builtin>(kind)!;
  switch (kind) {
    case 'Object':
      return {};
    case 'Function': {
      const wrapper = function (this: unknown, ...args: unknown[]): unknown {
        const target: unknown = new.target;
        return target
          ? Reflect.construct(
              source as Builtin,
              args,
              (target === wrapper ? source : target) as Builtin,
            )
          : Reflect.apply(source as Builtin, this, args);
      };
      wrapper.prototype = (source as Builtin).prototype;
      // These two are then copied like any other field.
      delete (wrapper as { name?: string }).name;
      delete (wrapper as { length?: number }).length;
      return wrapper;
    }
    case 'Array':
      return new Array((source as unknown[]).length);
    case 'Map':
    case 'Set':
      // Reading `size` throws on a mere heir of the prototype, and works on Vue's proxies.
      return (source as Set<unknown>).size + 1 ? new Builtin() : undefined;
    case 'Date':
    case 'URL':
    case 'URLSearchParams':
    case 'Headers':
      return new Builtin(source);
    case 'RegExp':
      return Object.assign(new Builtin(source), { lastIndex: (source as RegExp).lastIndex });
    case 'Error':
    case 'DOMException': {
      const { message, name, stack } = source as Error;
      return Object.assign(kind === 'Error' ? new Error() : new Builtin(message, name), { stack });
    }
    case 'Number':
    case 'String':
    case 'Boolean':
    case 'BigInt':
    case 'Symbol':
      return Object(Builtin.prototype.valueOf.call(source));
    case 'ArrayBuffer':
    case 'SharedArrayBuffer':
      return copyBuffer(source as ArrayBuffer, Builtin as ArrayBufferConstructor);
    case 'View': {
      const view = source as Uint8Array;
      // The rest of a Buffer's memory is Node's pool, which holds other people's data.
      if (isNodeBuffer(source)) return new Uint8Array(view);
      const name = typedArrayName(view);
      return new (getGlobal<Builtin>(name ?? 'DataView')!)(
        copyChild(view.buffer),
        view.byteOffset,
        tracksLength(view) ? undefined : name ? view.length : view.byteLength,
      );
    }
    case 'Promise': {
      const follower = Promise.prototype.then.call(source);
      // A rejection that the source's owner handles must not end the process through the copy.
      follower.catch(() => {});
      return follower;
    }
  }
}
