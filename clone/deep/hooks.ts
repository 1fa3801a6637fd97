import type { CloneHook } from './options.js';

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
