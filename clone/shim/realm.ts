import { dataCloneError } from '../../platform/data-clone-error.js';
import { getGlobal, type Fields } from '../../platform/objects.js';
import { findNative, type NativeClone } from './native.js';

/** A constructor, of which only the result is known. */
export interface Class<Instance = object> {
  new (...args: unknown[]): Instance;
  prototype: Instance;
}

/** The global object in which the shim makes its copies and errors. */
export class Realm {
  constructor(
    readonly global: object,
    private readonly candidate: NativeClone | undefined,
  ) {}

  get native(): NativeClone | undefined {
    return findNative(this.candidate);
  }

  /** Gives one of the realm's globals, or ours where it has none. */
  get<Value = Class>(name: string): Value {
    return ((this.global as Fields)[name] ?? getGlobal(name)) as Value;
  }

  create<Instance = object>(name: string, ...args: unknown[]): Instance {
    return new (this.get<Class<Instance>>(name))(...args);
  }

  /** Makes a buffer that the native function returned pass `instanceof` in this realm. */
  adopt(buffer: unknown, name: string): object {
    const Buffer = this.get<Class | undefined>(name);
    return Buffer ? Object.setPrototypeOf(buffer, Buffer.prototype) : (buffer as object);
  }

  refusal(what: string, path?: string): Error {
    const error = dataCloneError(what, path);
    const Exception = this.get<Class<Error> | undefined>('DOMException');
    const isOurs = !Exception || Exception === error.constructor;
    return isOurs ? error : new Exception(error.message, error.name);
  }
}
