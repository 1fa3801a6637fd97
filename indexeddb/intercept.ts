// Ways to get in front of one object of the platform, without touching its prototype.
import { defineOwn, type Fields } from '../platform/objects.js';

type Method<Result> = (...args: unknown[]) => Result;

/** Gives an object an own method around the one that it has. One that it lacks stays absent. */
export function intercept<Result = IDBRequest>(
  owner: object,
  name: string,
  around: (call: Method<Result>, args: unknown[]) => Result,
): void {
  const call = ((owner as Fields)[name] as Method<Result> | undefined)?.bind(owner);
  if (call) defineOwn(owner, name, (...args: unknown[]) => around(call, args), false);
}

/** Makes an attribute give `convert` of what the platform has there. */
export function convertAttribute<Value>(
  owner: object,
  name: string,
  convert: (native: Value) => unknown,
): void {
  // An IndexedDB that is written in JavaScript may have an own property there, and assigns to it.
  const own = Object.getOwnPropertyDescriptor(owner, name);
  const behind: object = own ? Object.defineProperty({}, name, own) : Object.getPrototypeOf(owner);
  const receiver = own?.writable ? behind : owner;
  Object.defineProperty(owner, name, {
    configurable: true,
    get: () => convert(Reflect.get(behind, name, receiver)),
    set: (value) => Reflect.set(behind, name, value, receiver),
  });
}

/** Listens ahead of the caller: on a new target, the first capturing listener runs first. */
export function listenFirst(
  target: EventTarget,
  type: string,
  listener: (event: Event) => void,
): void {
  target.addEventListener(type, listener, true);
}
