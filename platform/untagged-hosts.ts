import { isObject, type Fields } from './objects.js';
import { hasNodeMessaging } from './node-messaging.js';

const hostNames = /* @__PURE__ */ new WeakMap<object, string | undefined>();

/** The runtime's globals are not enumerable, and those that a script declares or assigns are. */
function isRuntimeClass(prototype: object, name: string): boolean {
  return (
    Object.getOwnPropertyDescriptor(globalThis, name)?.enumerable === false &&
    ((globalThis as Fields)[name] as Fields | undefined)?.prototype === prototype
  );
}

/** Names the host class of an object that has no class tag, such as Node's TextEncoderStream. */
export function untaggedHostName(value: object): string | undefined {
  const prototype = Object.getPrototypeOf(value) as unknown;
  if (!isObject(prototype) || prototype === Object.prototype) return undefined;
  if (!hostNames.has(prototype)) {
    const name: unknown = prototype.constructor?.name;
    const isHost =
      typeof name === 'string' &&
      (isRuntimeClass(prototype, name) ||
        hasNodeMessaging(value, 'clone') ||
        hasNodeMessaging(value, 'transfer'));
    hostNames.set(prototype, isHost ? name : undefined);
  }
  return hostNames.get(prototype);
}
