/** Replaces globals until the test ends. Only for serial tests. */
export function replaceGlobals(t, replacements) {
  for (const [name, value] of Object.entries(replacements)) {
    const saved = Object.getOwnPropertyDescriptor(globalThis, name);
    Object.defineProperty(globalThis, name, { value, configurable: true, writable: true });
    t.teardown(() =>
      saved ? Object.defineProperty(globalThis, name, saved) : delete globalThis[name],
    );
  }
}
