import type { CloneOptions } from './options.js';

/**
 * What a {@link CloneHook} is told about an object, and its means to copy the object's children.
 * `constructor` is that of the object's prototype, or `undefined` where there is none.
 */
// Unless this is a union, `info.constructor === Money` makes TypeScript narrow `info` to `never`.
export type CloneHookInfo = CloneHookTools &
  ({ readonly constructor: object } | { readonly constructor: undefined });

interface CloneHookTools {
  /** Copies a child within the running call, so that shared objects stay shared. */
  clone<Child>(child: Child): Child;
  /**
   * Declares `copy` to be the object's copy before it has children, and returns it. Cycles then
   * close on it, and chains of any length fit the stack. `addChildren` runs before `clone` returns;
   * it should store the copies that it makes without looking inside, as they may be unfinished.
   */
  fill<Copy extends object>(
    copy: Copy,
    addChildren: (clone: <Child>(child: Child) => Child) => void,
  ): Copy;
}

/** Returns the copy of an object, or `null` (or nothing) for "not mine". */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `info.constructor` cannot narrow it
export type CloneHook = (info: CloneHookInfo, value: any, options: CloneOptions) => unknown;

/** Replaced on each change, so that a running call keeps the list it began with. */
export let registeredHooks: readonly CloneHook[] = [];

/**
 * Has every later `clone` offer each object to a hook. Earlier hooks are asked first.
 *
 * @example
 * registerCloneHook((info, value) => (info.constructor === Money ? new Money(value.cents) : null));
 */
export function registerCloneHook(hook: CloneHook): void {
  if (typeof hook !== 'function') throw new TypeError('A clone hook must be a function.');
  registeredHooks = [...new Set([...registeredHooks, hook])];
}

/** Removes a registered hook, and tells whether it was there. */
export function unregisterCloneHook(hook: CloneHook): boolean {
  const wasRegistered = registeredHooks.includes(hook);
  registeredHooks = registeredHooks.filter((other) => other !== hook);
  return wasRegistered;
}
