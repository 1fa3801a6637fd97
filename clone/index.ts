export { clone } from './deep/clone.js';
export { registerCloneHook, unregisterCloneHook } from './deep/hooks.js';
export { structuredClone } from './shim/structured-clone.js';
export type { Cloneable, Cloned, StructuredCloneable } from './shim/cloneable.js';
export type { CloneHook, CloneHookInfo, CloneOptions, NamingStyle } from './deep/options.js';
export type { StructuredCloneOptions } from './shim/structured-clone.js';
