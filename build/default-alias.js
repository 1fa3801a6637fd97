/**
 * Gives the specifiers, none or one, that re-export a CommonJS module's default. To `import`, its
 * `default` is all of its exports. A type or preset also exports the same value by its one name.
 */
export const defaultAlias = (exports) =>
  exports.includes('default') ? [`${exports.find((name) => name !== 'default')} as default`] : [];
