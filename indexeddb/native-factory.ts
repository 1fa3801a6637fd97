/**
 * The key under which a wrapped factory has the one that it wraps. It is a registered symbol,
 * because the factory may have been wrapped by another copy of the package.
 */
export const NATIVE = /* @__PURE__ */ Symbol.for('typekeep.nativeFactory');
