// What only the platform can do for the shim.

import { getGlobal } from '../../platform/objects.js';

/** The platform's `structuredClone`, or something that does its work. */
export type NativeClone = (value: unknown, options?: { transfer: never[] }) => unknown;

interface NodeModules {
  util: { types: { isProxy(value: unknown): boolean } };
  worker_threads: {
    MessageChannel: typeof MessageChannel;
    receiveMessageOnPort(port: MessagePort): { message: unknown };
  };
}

/** Reaches Node without an import, which browsers could not load. It works inside Jest as well. */
function nodeModule<Name extends keyof NodeModules>(name: Name): NodeModules[Name] | undefined {
  type Process = { getBuiltinModule?(name: Name): NodeModules[Name] };
  return getGlobal<Process>('process')?.getBuiltinModule?.(name);
}

let proxyTest: ((value: unknown) => boolean) | undefined;

/** Tells whether a value is a Proxy. The language hides that, so outside Node the answer is no. */
export function isProxy(value: object): boolean {
  return (proxyTest ??= nodeModule('util')?.types?.isProxy ?? (() => false))(value);
}

/** Node's ports can be read synchronously, which makes a native clone where the global is hidden. */
function cloneThroughPorts(): NativeClone | undefined {
  const threads = nodeModule('worker_threads');
  if (!threads?.receiveMessageOnPort) return undefined;
  return (value, options) => {
    const { port1, port2 } = new threads.MessageChannel();
    try {
      port1.postMessage(value, options?.transfer ?? []);
      return threads.receiveMessageOnPort(port2).message;
    } finally {
      port1.close();
    }
  };
}

const verdicts = /* @__PURE__ */ new WeakMap<NativeClone, boolean>();

/**
 * Tells the platform's function from a polyfill, or from a shim behind any wrapper, which would
 * call itself for ever. The platform reads slots, so it is not fooled by a Map without a prototype.
 */
function isNative(candidate: NativeClone): boolean {
  if (!verdicts.has(candidate)) {
    try {
      const buffer = new ArrayBuffer(1);
      verdicts.set(candidate, false);
      const copy = candidate(Object.setPrototypeOf(new Map(), null), {
        transfer: [buffer as never],
      });
      verdicts.set(candidate, (copy as Map<never, never>).size === 0 && buffer.byteLength === 0);
    } catch {
      // The verdict stays "no".
    }
  }
  return verdicts.get(candidate)!;
}

/** Gives the best native clone that there is, preferring `candidate`. */
export function findNative(candidate: NativeClone | undefined): NativeClone | undefined {
  return typeof candidate === 'function' && isNative(candidate) ? candidate : cloneThroughPorts();
}
