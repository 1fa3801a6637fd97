export { clone } from './clone.js';
export { registerCloneHook, unregisterCloneHook } from './hooks.js';
export { structuredClone } from './structured-clone.js';
export type { Cloneable, Cloned, StructuredCloneable } from './cloneable.js';
export type { CloneHook, CloneHookInfo } from './hooks.js';
export type { CloneOptions, NamingStyle } from './options.js';
export type { StructuredCloneOptions } from './structured-clone.js';
